namespace HybridGis;

/// <summary>CP-SAT or SCIP was asked for, and cannot run on this machine.</summary>
public sealed class BackEndException : Exception
{
    internal BackEndException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
