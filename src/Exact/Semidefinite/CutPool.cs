using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>The cuts of a relaxation with their multipliers, and the projection on them by Hildreth's method.</summary>
internal sealed unsafe class CutPool
{
    private const int MostTerms = Cut.MostVertices * (Cut.MostVertices + 1) / 2;

    private readonly Dictionary<Cut, int> places = [];
    private readonly List<Cut> cuts = [];
    private readonly List<float> multipliers = [];
    private readonly Group[] groups = [.. Enumerable.Range(0, MostTerms + 1).Select(_ => new Group())];

    public ReadOnlySpan<Cut> All => CollectionsMarshal.AsSpan(cuts);

    /// <summary>Each cut's multiplier, over rho.</summary>
    public Span<float> Multipliers => CollectionsMarshal.AsSpan(multipliers);

    public int TermCount { get; private set; }

    public void Clear()
    {
        places.Clear();
        cuts.Clear();
        multipliers.Clear();
    }

    public bool Contains(in Cut cut) => places.ContainsKey(cut);

    /// <summary>A cut that is there already gains the multiplier.</summary>
    public void Add(in Cut cut, float multiplier)
    {
        if (places.TryAdd(cut, cuts.Count))
        {
            cuts.Add(cut);
            multipliers.Add(multiplier);
        }
        else
        {
            multipliers[places[cut]] += multiplier;
        }
    }

    /// <summary>Forgets the cuts that have no multiplier.</summary>
    public void DropIdle()
    {
        places.Clear();
        for (int index = 0; index < cuts.Count; index++)
        {
            if (!(multipliers[index] > 0))
                continue;
            cuts[places.Count] = cuts[index];
            multipliers[places.Count] = multipliers[index];
            places.Add(cuts[index], places.Count);
        }

        CollectionsMarshal.SetCount(cuts, places.Count);
        CollectionsMarshal.SetCount(multipliers, places.Count);
    }

    /// <summary>Lists the matrix entries of each cut, for <see cref="Enforce"/>. Those of permanent edges are left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compile(Matrix objective, ReadOnlySpan<float> scales, ReadOnlySpan<float> mergedScales)
    {
        foreach (var group in groups)
            group.Clear();
        TermCount = 0;
        Span<Term> terms = stackalloc Term[MostTerms];
        for (int index = 0; index < cuts.Count; index++)
        {
            ref readonly var cut = ref All[index];
            int length = 0;
            for (int place = 0; place < cut.Count; place++)
            {
                int vertex = cut.Vertex(place);
                int row = vertex * objective.Stride;
                if (cut.Linear(place) != 0)
                    terms[length++] = new Term(row + vertex, cut.Linear(place) / mergedScales[vertex]);
                for (int earlier = 0; earlier < place; earlier++)
                {
                    int other = cut.Vertex(earlier);
                    if (objective.Start[row + other] > Relaxation.Forbidden)
                    {
                        float factor = cut.Sign(place) * cut.Sign(earlier) / (scales[vertex] * scales[other]);
                        terms[length++] = new Term(row + other, factor);
                    }
                }
            }

            groups[length].Add(index, cut.Constant, terms[..length]);
            TermCount += length;
        }
    }

    /// <summary>
    /// Moves a point so that, once clipped at 0, it nearly satisfies the cuts. The multipliers of the last call are a
    /// good start, so one sweep is enough.
    /// </summary>
    public void Enforce(float* point)
    {
        for (int length = 1; length <= MostTerms; length++)
            groups[length].ApplyMultipliers(point, Multipliers, length);
        for (int length = 1; length <= MostTerms; length++)
            groups[length].Sweep(point, Multipliers, length);
    }

    /// <summary>A cut's index in the pool, its constant, and 1 over the squared length of its terms.</summary>
    private readonly record struct Row(int Cut, float Constant, float Step);

    private readonly record struct Term(int Entry, float Factor);

    /// <summary>The cuts with one number of terms. Their loops all run equally long, which the processor predicts.</summary>
    private sealed class Group
    {
        private readonly List<Row> rows = [];
        private readonly List<Term> terms = [];

        public void Clear()
        {
            rows.Clear();
            terms.Clear();
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(int cut, int constant, ReadOnlySpan<Term> own)
        {
            float squares = 0;
            foreach (var term in own)
            {
                squares += term.Factor * term.Factor;
                terms.Add(term);
            }

            rows.Add(new Row(cut, constant, 1 / squares));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void ApplyMultipliers(float* point, Span<float> multipliers, int length)
        {
            fixed (Term* first = CollectionsMarshal.AsSpan(terms))
            {
                Term* own = first;
                foreach (ref var row in CollectionsMarshal.AsSpan(rows))
                {
                    Move(point, own, length, multipliers[row.Cut] / 2);
                    own += length;
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Sweep(float* point, Span<float> multipliers, int length)
        {
            fixed (Term* first = CollectionsMarshal.AsSpan(terms))
            {
                Term* own = first;
                foreach (ref var row in CollectionsMarshal.AsSpan(rows))
                {
                    float slack = row.Constant;
                    for (Term* term = own; term < own + length; term++)
                        slack += term->Factor * float.MaxNative(point[term->Entry], 0);

                    // An entry stands for two of the symmetric matrix, so it moves by half of the multiplier.
                    float move = float.MaxNative(-slack * row.Step, -multipliers[row.Cut] / 2);
                    multipliers[row.Cut] += 2 * move;
                    Move(point, own, length, move);
                    own += length;
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Move(float* point, Term* own, int length, float amount)
        {
            for (Term* term = own; term < own + length; term++)
                point[term->Entry] += amount * term->Factor;
        }
    }
}
