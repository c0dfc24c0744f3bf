namespace HybridGis.Formats;

/// <summary>
/// A row shows that a program is no instance. <see cref="ProgramReader"/> turns this into the error that the user sees.
/// </summary>
internal sealed class MisfitException(ProgramRow row, string reason) : Exception(reason)
{
    public ProgramRow Row => row;
}
