using HybridGis.Core;
using HybridGis.Core.Building;
using HybridGis.Formats;
using HybridGis.Hybrid;
using HybridGis.Reduce;

namespace HybridGis;

/// <summary>
/// What the reduction rules left of an instance, and the way back. Its optimum is the kernel's plus the offset.
/// </summary>
public sealed class Reduction
{
    private readonly Instance original;
    private readonly Kernel kernel;

    internal Reduction(Instance original, Kernel kernel)
    {
        (this.original, this.kernel) = (original, kernel);
        Kernel = new Instance(kernel.Graph, original.Scale.Decimals);
    }

    /// <summary>The kernel as an instance of its own, with numbered vertices.</summary>
    public Instance Kernel { get; }

    /// <summary>The kernel's vertices, edges and components.</summary>
    public KernelSize Size => field ??= KernelSize.Of(kernel.Graph);

    /// <summary>What the decisions of the rules are worth.</summary>
    public decimal Offset => original.Scale.ToUser(kernel.Offset);

    /// <summary>What each rule did. It is empty for a reduction that was loaded.</summary>
    public IReadOnlyList<RuleStatistics> Rules => kernel.Rules;

    /// <summary>Whether the time limit or cancellation ended it while rules might still have applied.</summary>
    public bool WasStopped { get; private init; }

    /// <summary>The time that reducing took.</summary>
    public TimeSpan Elapsed { get; private init; }

    /// <summary>Rules in one spelling and in the order of their numbers: "r12" and "R6" give "R6" and "R12".</summary>
    /// <exception cref="InputException">A name is unknown.</exception>
    public static IReadOnlyList<string> RuleNames(IEnumerable<string> names)
    {
        var named = RuleSet.All.Entries.Except(RuleSet.All.Without(names).Entries);
        return [.. named.OrderBy(rule => rule.Number).Select(rule => rule.Name)];
    }

    /// <summary>Reads the reduction of an instance from the file that <see cref="WriteStack"/> wrote.</summary>
    /// <exception cref="InputException">The file is damaged, or was made for another instance.</exception>
    public static Reduction Load(string stackPath, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return new Reduction(instance, StackFile.Read(stackPath, instance));
    }

    /// <summary>
    /// Turns a feasible set of the kernel into an answer to the instance, worth at least its value plus the offset.
    /// </summary>
    /// <remarks>
    /// Another solver's claim of a proof cannot be checked, so the bound rests on the kernel's weights alone.
    /// </remarks>
    /// <exception cref="InputException">The set is infeasible.</exception>
    public SolveResult Lift(IEnumerable<int> kernelVertices)
    {
        bool[] chosen = Kernel.Mark(kernelVertices);
        long value = kernel.Graph.Evaluate(chosen) ?? throw Infeasible(chosen);
        long bound = kernel.Offset;
        for (int vertex = 0; vertex < Kernel.VertexCount; vertex++)
            bound += Math.Max(0, kernel.Graph.Potential(vertex));

        // Lifting does no search, which is a work limit of 0.
        var answer = new LiftedSet(original, kernel.Lift(chosen), kernel.Offset + value, bound);
        return new SolveResult(answer, Size) { StopReason = answer.IsOptimal ? StopReason.Proved : StopReason.WorkLimit };
    }

    /// <summary>Writes the kernel in the benchmark text format. The stream stays open.</summary>
    /// <exception cref="InputException">Folding has made the weights too large to be read back exactly.</exception>
    public void WriteKernel(Stream stream)
    {
        if (kernel.Graph.SumOfSizes() > NumberCodes.MaxSum)
        {
            throw new InputException(
                "The kernel cannot be saved: the reductions raised the total size of its weights above 2^53, "
                + "so it would not be read back exactly. "
                + "Round the weights to fewer digits, or use `Solver.Solve`, which has no need of the file.");
        }

        BenchmarkWriter.Write(Kernel, stream);
    }

    /// <summary>Writes the way back, for <see cref="Load"/>. The stream stays open.</summary>
    public void WriteStack(Stream stream) => StackFile.Write(original, kernel, stream);

    internal static Reduction Run(Instance instance, ReduceOptions options, CancellationToken cancellation)
    {
        var rules = RuleSet.All.Without(options.DisabledRules);
        var limits = new RunLimits(options.TimeLimit?.TotalSeconds ?? double.PositiveInfinity, cancellation: cancellation);
        var kernel = Reducer.Reduce(instance.Graph, rules, new Budget(limits));
        return new Reduction(instance, kernel)
        {
            WasStopped = limits.Reason is not null,
            Elapsed = TimeSpan.FromSeconds(limits.ElapsedSeconds),
        };
    }

    private InputException Infeasible(bool[] chosen)
    {
        var (first, second) = SetReview.Violations(kernel.Graph, chosen).First();
        return new InputException(
            "the kernel solution is infeasible: "
            + $"a permanent edge joins its vertices {Kernel.Label(first)} and {Kernel.Label(second)}. "
            + "`Solver.Verify` on the kernel names every such edge.");
    }
}
