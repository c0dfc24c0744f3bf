using System.Text;
using HybridGis.Exact.Proofs;
using HybridGis.Hybrid.Certifying;
using HybridGis.Hybrid.Questions;

namespace HybridGis.Tests.Checker;

/// <summary>The hgcert certificate that one engine writes on its own, with no search beside it.</summary>
internal sealed record EngineProof(Instance Instance, string Text, long? Value, long? Bound)
{
    /// <param name="problem">The graph and its rows.</param>
    /// <param name="create">Makes the engine for one part.</param>
    /// <param name="turn">The steps of each turn.</param>
    /// <param name="turns">The most turns that a part gets.</param>
    /// <param name="sizeLimit">Of the certificate.</param>
    public static EngineProof Of(
        Problem problem, Func<Incumbent, ProofTree, IEngine> create, long turn = 1_000_000, int turns = int.MaxValue, long sizeLimit = long.MaxValue)
    {
        var instance = WrittenRows.On(new Instance(problem.Graph), problem.Rows);
        var noSet = new SolveResult(instance, best: null, boundWithoutSet: 0, new KernelSize(0, 0, 0));
        var options = new CertifyOptions { SizeLimit = sizeLimit };
        var job = new ProofJob(noSet, StatedRow.Of(new Question(instance).Requirements), options, new RunLimits(), (_, _) => { });
        using var proof = HgcertProof.Find(job, (parts, store) => Array.ConvertAll(parts, part => Run(part, new ProofTree(store, part.Problem))));
        var text = new ProofText();
        proof.Write(text);
        return new EngineProof(instance, Encoding.ASCII.GetString(text.Held), proof.Chosen is null ? null : problem.Evaluate(proof.Chosen), proof.Bound);

        List<ProofTree> Run(Incumbent part, ProofTree tree)
        {
            var engine = create(part, tree);
            var budget = new Budget(new RunLimits(steps: long.MaxValue / 2));
            bool isUseful = true;
            for (int left = turns; isUseful && left > 0 && !part.IsProved; left--)
            {
                using (budget.Allow(turn))
                    isUseful = engine.Run(budget);
            }

            return [tree];
        }
    }

    /// <summary>It is accepted for what it claims, and that is true.</summary>
    /// <param name="optimum">Null if there is no set.</param>
    public void AssertHolds(long? optimum)
    {
        var check = Certified.Check(Instance, Text);
        Assert.True(check.IsValid, $"{check.Fault}\n{Text[..Math.Min(Text.Length, 3000)]}");
        Assert.Equal(((decimal?)Value, (decimal?)Bound), (check.Value, check.Bound));
        Assert.True(optimum is null ? Value is null : Bound >= optimum && !(Value > optimum), $"{Value} to {Bound}, and the optimum is {optimum}");
    }

    /// <summary>It also leaves no gap.</summary>
    public void AssertProves(long? optimum)
    {
        AssertHolds(optimum);
        Assert.Equal((optimum, optimum), (Value, Bound));
    }
}
