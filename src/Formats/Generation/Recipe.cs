using System.Globalization;

namespace HybridGis.Formats.Generation;

/// <summary>How the published benchmarks put weights on a graph, named FAMILY_LEVEL_PERCENT.</summary>
internal sealed class Recipe
{
    public const string DefaultName = "z_C_50";
    private readonly Family family;
    private readonly int level;

    private Recipe(Family family, int level, double removableShare) =>
        (this.family, this.level, RemovableShare) = (family, level, removableShare);

    private enum Family
    {
        S1,
        S2,
        Z,
    }

    /// <summary>The probability that an edge is removable.</summary>
    public double RemovableShare { get; }

    public static Recipe Parse(string name)
    {
        InputException Refusal(string remedy) => new($"'{name}' is not a recipe: {remedy}, as in {DefaultName}.");

        if (name.ToUpperInvariant().Split('_') is not [var familyText, var levelText, var percentText])
            throw Refusal("write FAMILY_LEVEL_PERCENT");
        var family = familyText switch
        {
            "S1" => Family.S1,
            "S2" => Family.S2,
            "Z" => Family.Z,
            _ => throw Refusal("the family must be s1, s2 or z"),
        };
        int level = levelText switch
        {
            "A" => 100,
            "B" => 50,
            "C" => 25,
            _ => throw Refusal("the level must be A, B or C"),
        };
        bool isNumber = double.TryParse(
            percentText, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double percent);
        if (!isNumber || percent is not (>= 0 and <= 100))
            throw Refusal("the percentage must be from 0 to 100");
        return new Recipe(family, level, percent / 100);
    }

    /// <summary>The profit that 64 random bits stand for.</summary>
    public int Profit(ulong bits) => family switch
    {
        Family.S1 => 1 + (int)(bits % 100),
        Family.S2 => level,
        _ => 20 + (int)(bits % 80),
    };

    /// <summary>The penalty of an edge, from the sum of the profits at its ends.</summary>
    public int Penalty(int profits) => family switch
    {
        Family.S1 => (profits + level - 1) / level,
        Family.S2 => 1,
        _ => Math.Max(1, (profits + (level / 2)) / level),
    };
}
