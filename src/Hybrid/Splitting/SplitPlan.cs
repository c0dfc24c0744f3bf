using HybridGis.Core;
using HybridGis.Hybrid.Answers;

namespace HybridGis.Hybrid.Splitting;

// The names in this file are those of the manifest's fields. Values are the solver's whole numbers.

/// <summary>All that merging needs to know of a split, beside the instance and its kernel.</summary>
/// <param name="Start">The set that the user began from, in the instance's numbering. The answer is never worse.</param>
/// <param name="Incumbent">The best kernel set. Outside the parts it is proved best, and inside it may break rows.</param>
/// <param name="Parts">What is open.</param>
internal sealed record SplitPlan(int[] Start, int[] Incumbent, PlannedPart[] Parts);

/// <summary>
/// Whole components of the kernel. If any of their sets beats the incumbent, a best one lies in one of the jobs.
/// </summary>
/// <param name="Vertices">Kernel vertices, ascending. The jobs refer to them by their place in this list.</param>
/// <param name="Jobs">The part's jobs.</param>
internal sealed record PlannedPart(int[] Vertices, PlannedJob[] Jobs);

/// <summary>How a job's instance, which <see cref="JobInstance"/> describes, relates to its part.</summary>
/// <param name="Number">Its line in the command list, from 1.</param>
/// <param name="Chosen">The vertices that all its sets hold.</param>
/// <param name="Omitted">The vertices that the instance leaves out, ascending. The others come first in it.</param>
/// <param name="Selectors">For each further vertex of the instance, the vertices that it stands for.</param>
/// <param name="Offset">The value of <paramref name="Chosen"/>.</param>
/// <param name="Bonus">What a set gets in the instance for holding a selector.</param>
/// <param name="Bound">No set of the part that this job answers for is worth more.</param>
/// <param name="Fingerprint">Identifies the instance.</param>
internal sealed record PlannedJob(
    int Number, int[] Chosen, int[] Omitted, int[][] Selectors, long Offset, long Bonus, long Bound, string Fingerprint)
{
    /// <summary>What a bound on the job's instance says about the sets that the job answers for. Null rules out all.</summary>
    public long ToPartBound(decimal? jobBound) =>
        jobBound is decimal known ? (long)known + Offset - Bonus : Incumbent.NoSetExists;

    /// <summary>
    /// The part's set for an answer to the job, or null unless it is feasible and has the value that it states.
    /// </summary>
    public bool[]? ToPartSet(Problem part, SealedAnswer answer)
    {
        int[] own = [.. Graph.Sequence(part.Graph.VertexCount).Except(Omitted)];
        bool[] chosen = part.Graph.Mark(Chosen);
        int selected = 0;
        foreach (string label in answer.Labels)
        {
            if (!int.TryParse(label, out int number) || number < 1 || number > own.Length + Selectors.Length)
                return null;
            bool isSelector = number > own.Length;
            if (isSelector)
                selected++;
            int[] vertices = isSelector ? Selectors[number - own.Length - 1] : [own[number - 1]];
            foreach (int vertex in vertices)
                chosen[vertex] = true;
        }

        return selected <= 1 && part.Evaluate(chosen) - Offset + (selected * Bonus) == answer.Value ? chosen : null;
    }
}
