namespace HybridGis.Cli;

/// <summary>The best value known for an instance, and whether it is proved optimal.</summary>
internal sealed record Reference(decimal Best, bool Proved)
{
    /// <summary>How a result contradicts this, or null when both can be true.</summary>
    public string? Conflict(decimal value, decimal bound) =>
        Proved && value > Best ? $"value {Display.Number(value)} is above the proved optimum {Display.Number(Best)}"
        : bound < Best ? $"bound {Display.Number(bound)} is below the known value {Display.Number(Best)}"
        : null;
}
