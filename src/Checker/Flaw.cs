using System.Diagnostics.CodeAnalysis;

namespace HybridGis.Checker;

/// <summary>The first thing that is wrong with a certificate.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "It is thrown in every line of the checker, and reads better so.")]
internal sealed class Flaw(string message) : Exception(message)
{
    /// <summary>Where it is, if a line would not say.</summary>
    public string? Place { get; init; }

    public static void Unless([DoesNotReturnIf(false)] bool holds, string otherwise)
    {
        if (!holds)
            throw new Flaw(otherwise);
    }
}
