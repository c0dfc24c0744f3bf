using System.Runtime.InteropServices;
using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>Collects the most violated of the new cuts that it is offered, and then adds them to a pool.</summary>
internal sealed class BestCuts(CutPool pool, Calculator calculator)
{
    /// <summary>A smaller violation is within the error of the iterate.</summary>
    public const float LeastViolation = 0.002f;

    private const long StepsPerCut = 40;

    private readonly List<Cut> cuts = [];
    private readonly List<float> slacks = [];
    private int wanted;

    /// <summary>Only a cut whose slack is below this is worth offering. It falls as good ones come in.</summary>
    public float Threshold { get; private set; }

    public void Begin(int count)
    {
        wanted = count;
        Threshold = -LeastViolation;
        cuts.Clear();
        slacks.Clear();
    }

    public void Offer(Cut cut, float slack)
    {
        calculator.Budget.Spend(StepsPerCut);
        cut = cut.Canonical();
        if (pool.Contains(cut))
            return;
        cuts.Add(cut);
        slacks.Add(slack);
        if (cuts.Count >= 2 * wanted)
            Trim();
    }

    public void AddToPool()
    {
        Trim();
        foreach (var cut in cuts)
            pool.Add(cut, 0);
    }

    private void Trim()
    {
        if (cuts.Count <= wanted)
            return;
        CollectionsMarshal.AsSpan(slacks).Sort(CollectionsMarshal.AsSpan(cuts));
        calculator.Budget.Spend(StepsPerCut * cuts.Count);
        Threshold = slacks[wanted];
        CollectionsMarshal.SetCount(cuts, wanted);
        CollectionsMarshal.SetCount(slacks, wanted);
    }
}
