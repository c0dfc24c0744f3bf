using HybridGis.Core.Building;

namespace HybridGis.Formats;

internal enum Relation
{
    AtMost,
    AtLeast,
    Equal,
}

internal readonly record struct Term(int Column, double Coefficient);

/// <summary>A variable of a program.</summary>
internal sealed class ProgramColumn(string name)
{
    public string Name => name;

    /// <summary>Its coefficient in the objective, with every digit.</summary>
    public Number Objective { get; set; }

    public double Lower { get; set; }

    public double Upper { get; set; } = double.PositiveInfinity;

    public bool IsInteger { get; set; }

    /// <summary>Applies "this column RELATION bound", on top of the bounds that it has.</summary>
    public void Tighten(Relation relation, double bound)
    {
        if (relation != Relation.AtLeast)
            Upper = Math.Min(Upper, bound);
        if (relation != Relation.AtMost)
            Lower = Math.Max(Lower, bound);
    }
}

/// <summary>A constraint of a program, with the line on which it is declared.</summary>
internal sealed class ProgramRow(string name, long line)
{
    public string Name => name;

    public long Line => line;

    public List<Term> Terms { get; init; } = [];

    public Relation Relation { get; set; }

    public double Limit { get; set; }
}

/// <summary>
/// A mixed-integer program as an LP or MPS file states it. Its objective may have products of two columns.
/// </summary>
internal sealed class LinearProgram
{
    private readonly Dictionary<string, int> places = [];

    /// <summary>Null if the file does not say.</summary>
    public ObjectiveSense? Sense { get; set; }

    public Number Constant { get; set; }

    public List<ProgramColumn> Columns { get; } = [];

    public List<ProgramRow> Rows { get; } = [];

    public List<(int First, int Second, Number Coefficient)> Products { get; } = [];

    /// <summary>What the comments say, if HybridGis wrote the file.</summary>
    public OwnModelComments Comments { get; } = new();

    public static double ToDouble(string text)
    {
        if (text.TrimStart('+', '-').ToUpperInvariant() is "INF" or "INFINITY")
            return text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
        if (!Fields.IsNumber(text))
            throw new InputException($"{Fields.Quote(text)} is not a number; write it like 7, -2.5 or 1e-3");
        return double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
    }

    public bool TryFindColumn(string name, out int column) => places.TryGetValue(name, out column);

    /// <summary>The place of the column with this name, which is added if it is new.</summary>
    public int Column(string name)
    {
        if (places.TryAdd(name, Columns.Count))
            Columns.Add(new ProgramColumn(name));
        return places[name];
    }
}
