namespace HybridGis.Formats.Conversion;

/// <summary>What a format can hold beyond permanent edges between numbered vertices of profit 1.</summary>
[Flags]
internal enum Holds
{
    None = 0,
    IsolatedVertices = 1,

    /// <summary>Profits that are whole numbers from 0 to 2^31 - 1.</summary>
    WholeProfits = 2,
    Profits = WholeProfits | 4,
    Penalties = 8,

    /// <summary>Names that a reader cannot take for two fields or for a comment.</summary>
    PlainNames = 16,
    Names = PlainNames | 32,

    /// <summary>An instance without vertices.</summary>
    Empty = 64,
    Requirements = 128,
    Constant = 256,
    Everything = IsolatedVertices | Profits | Penalties | Names | Empty | Requirements | Constant,
}
