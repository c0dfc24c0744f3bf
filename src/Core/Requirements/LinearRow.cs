namespace HybridGis.Core;

/// <summary>A row of a model. An instance carries it as a field of that name, and a requirement on that field.</summary>
/// <param name="Name">The field's name.</param>
/// <param name="Vertices">The vertices whose amount is not 0, ascending.</param>
/// <param name="Amounts">Their amounts.</param>
/// <param name="Comparison">How their sum must stand to the limit.</param>
/// <param name="Limit">The right-hand side.</param>
internal sealed record LinearRow(string Name, int[] Vertices, decimal[] Amounts, Comparison Comparison, decimal Limit);
