namespace HybridGis.Cli;

/// <summary>The best value known for an instance, and whether it is proved optimal.</summary>
internal sealed record Reference(decimal Best, bool Proved)
{
    /// <summary>How a result contradicts this, or null when both can be true. Without a bound, it is infeasible.</summary>
    public string? Conflict(decimal? value, decimal? bound)
    {
        string best = Display.Number(Best);
        if (bound is null)
            return $"it is called infeasible, but the value {best} is known";
        if (Proved && value > Best)
            return $"value {Display.Number(value.Value)} is above the proved optimum {best}";
        return bound < Best ? $"bound {Display.Number(bound.Value)} is below the known value {best}" : null;
    }
}
