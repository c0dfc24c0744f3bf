using HybridGis.Core;

namespace HybridGis.Hybrid.Questions;

/// <summary>
/// Narrows rows that are proved infeasible down to a few that are at odds. Rows are left out for good only if the rest
/// is proved infeasible too, so the answer is right however early the time ends.
/// </summary>
/// <param name="question">The requirements.</param>
/// <param name="options">The options, with any forced vertices.</param>
/// <param name="limits">The limits of the run, of which the first proof has used some.</param>
internal sealed class ConflictSearch(Question question, SolveOptions options, RunLimits limits)
{
    /// <summary>One trial may take about as long as the first proof, and all of them together so many times that.</summary>
    private const double MostTrialLengths = 10;

    private readonly double trialSteps = Budget.StepsPerSecond + (2 * limits.StepsUsed);

    public RequirementGroup[] Find()
    {
        // Under a cutoff the user asks only whether a better set exists.
        double end = options.Cutoff is null ? limits.StepsUsed + (MostTrialLengths * trialSteps) : 0;
        ExactRow[] all = question.Requirements, kept = all;
        foreach (var requirement in all.Select(row => row.Requirement).Distinct())
            TryWithout(kept.Where(row => row.Requirement == requirement));
        for (int size = kept.Length / 2; size > 0; size /= 2)
        {
            foreach (var groups in kept.Where(row => row.Group is not null).Chunk(size))
                TryWithout(groups);
        }

        return [.. kept.GroupBy(row => row.Requirement).SelectMany(rows => Describe([.. rows], all))];

        void TryWithout(IEnumerable<ExactRow> rows)
        {
            if (limits.StepsUsed >= end || limits.ShouldStop())
                return;
            ExactRow[] rest = [.. kept.Except(rows)];
            if (rest.Length > 0 && IsInfeasible(rest))
                kept = rest;
        }
    }

    // A requirement that is needed in all of its groups is named once.
    private static IEnumerable<RequirementGroup> Describe(ExactRow[] rows, ExactRow[] all) =>
        rows.Length == all.Count(row => row.Requirement == rows[0].Requirement)
            ? [new RequirementGroup(rows[0].Requirement, null)]
            : rows.Select(row => new RequirementGroup(row.Requirement, row.Group));

    // Any set ends a trial.
    private bool IsInfeasible(ExactRow[] rows)
    {
        var trial = options with { Target = decimal.MinValue, Start = null, KnownBound = null, Changed = null };
        var problem = question.ProblemOf(rows);
        return limits.Within(trialSteps, part => new Pipeline(question.Instance, problem, trial, part).Solve()).Bound is null;
    }
}
