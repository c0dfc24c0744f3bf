using System.Diagnostics;
using HybridGis.Core;
using HybridGis.Core.Building;
using HybridGis.Formats;
using HybridGis.Reduce;

namespace HybridGis.Hybrid;

/// <summary>A kernel on its way to an outside solver, and that solver's answer on its way back.</summary>
internal sealed class KernelExchange(Instance original, Kernel kernel)
{
    /// <summary>The kernel in the user's units, with its vertices numbered from 1.</summary>
    public Instance KernelInstance { get; } = new(kernel.Graph, original.Scale.Decimals);

    /// <summary>Writes the benchmark text format, unless folding has made the weights too large to be read back exactly.</summary>
    public void WriteKernel(Stream stream)
    {
        if (kernel.Graph.SumOfSizes() > NumberCodes.MaxSum)
        {
            throw new InputException(
                "The kernel cannot be saved: the reductions raised the total size of its weights above 2^53, so it would not be read back exactly. "
                + "Round the weights to fewer digits, or use 'hgis solve', which has no need of the file.");
        }

        BenchmarkWriter.Write(KernelInstance, stream);
    }

    /// <summary>Lifts a kernel set and evaluates it on the original. Errors call the set <paramref name="name"/>.</summary>
    public SolveResult Lift(IEnumerable<int> kernelVertices, string name)
    {
        var graph = kernel.Graph;
        bool[] kernelChosen = KernelInstance.Mark(kernelVertices);
        if (graph.Evaluate(kernelChosen) is not long kernelValue)
        {
            var (first, second) = SetReview.Violations(graph, kernelChosen).First();
            throw new InputException(
                $"{name}: the kernel solution is infeasible: a permanent edge joins its vertices {first + 1} and {second + 1}. "
                + "'hgis verify' on the kernel names every such edge.");
        }

        bool[] chosen = kernel.Lift(kernelChosen);
        long bound = Bound();
        if (original.Graph.Evaluate(chosen) is not long value || value < kernelValue + kernel.Offset || value > bound)
            throw new UnreachableException("The lifted set is infeasible, or its value contradicts the kernel's.");
        return new SolveResult(Graph.Members(chosen), KernelSize.Of(graph))
        {
            Value = original.Scale.ToUser(value),
            Bound = original.Scale.ToUser(bound),

            // Lifting does no search, which is a work limit of 0.
            StopReason = value == bound ? StopReason.Proved : StopReason.WorkLimit,
        };
    }

    // An outside solver's claim of a proof cannot be checked, so the bound rests on the kernel alone.
    private long Bound()
    {
        long bound = kernel.Offset;
        for (int vertex = 0; vertex < kernel.Graph.VertexCount; vertex++)
            bound += Math.Max(0, kernel.Graph.Potential(vertex));
        return bound;
    }
}
