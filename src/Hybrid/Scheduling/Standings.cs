namespace HybridGis.Hybrid.Scheduling;

/// <summary>How the proving engines of a component compare.</summary>
/// <param name="Leader">The engine expected to finish first, or if none will in time, to leave the narrowest gap.</param>
/// <param name="Horizon">The cost within which an engine must finish to count as finishing.</param>
/// <param name="LeastCost">The least cost that any engine is expected to need for its proof.</param>
/// <param name="LeastGap">The narrowest gap that any engine is expected to have at the horizon.</param>
internal sealed record Standings(EngineTask? Leader, double Horizon, double LeastCost, double LeastGap)
{
    public static Standings None { get; } = new(null, 0, double.PositiveInfinity, double.PositiveInfinity);

    public bool HasFinisher => LeastCost <= Horizon;
}
