using HybridGis.Core;

namespace HybridGis.Hybrid.Scheduling;

/// <summary>A back end that the run can do without: if it does not load, the managed engines carry on.</summary>
internal sealed class OptionalEngine(IEngine engine, Action<string> warn) : IEngine
{
    public bool TakesRows => engine.TakesRows;

    public bool Run(Budget budget)
    {
        try
        {
            return engine.Run(budget);
        }
        catch (BackEndException error)
        {
            warn($"{error.Message} Carrying on with the built-in engines.");
            return false;
        }
    }
}
