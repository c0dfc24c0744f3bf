using System.Text;
using HybridGis.Core.Building;

namespace HybridGis.Formats;

/// <summary>
/// Reads the numbers of one table, with a decimal point or a decimal comma. Only the likes of 1,250 and 1.250 have two
/// readings. They are taken as fractions, and <see cref="Check"/> refuses them unless the rest of the table agrees.
/// </summary>
internal sealed class TableNumbers(Table table)
{
    // Spaces of three widths, and the Swiss apostrophes.
    private const string OtherGroupMarks = " \u00A0\u202F'\u2019";
    private readonly Mark point = new(), comma = new();

    private char Separator => table.Separator;

    private bool HasEvidence => point.IsDecimal || point.Groups || comma.IsDecimal || comma.Groups;

    public Number Parse(string cell, string what)
    {
        if (Number.Parse(Encoding.UTF8.GetBytes(Standardise(cell.Replace('\u2212', '-')))) is { } number)
            return number;
        string alternative = what == Column.Penalty.Name ? ", or leave it empty for a permanent edge" : "";
        string problem = cell.Length == 0 ? "is empty" : $"{Fields.Quote(cell)} is not a finite number";
        throw new InputException($"the {what} {problem}; write it like 7, -2.5 or 1e-3{alternative}");
    }

    /// <summary>Refuses a number with two readings. A table that was saved the same way can settle it, too.</summary>
    public void Check(TableNumbers? sibling, Action<string> warn)
    {
        var witness = !HasEvidence && sibling?.Separator == Separator ? sibling : this;
        Settle(point, witness.point, witness.comma, usual: true);
        Settle(comma, witness.comma, witness.point, usual: Separator == ';');
        if (point.Doubt is var (place, cell) && Separator == ';' && !witness.point.IsDecimal)
            warn($"{place}: read the point in {Fields.Quote(cell)} as a decimal point; if it separates thousands, remove it");
    }

    private static void Settle(Mark mark, Mark same, Mark other, bool usual)
    {
        if (mark.Doubt is not var (place, cell) || (!same.Groups && (same.IsDecimal || (usual && !other.IsDecimal))))
            return;
        string whole = cell.Replace(",", "").Replace(".", "");
        throw new InputException(
            $"{place}: {Fields.Quote(cell)} is ambiguous, as its mark may separate thousands or decimals; write {whole} or {cell.Replace(',', '.')}0");
    }

    private static bool IsGrouped(string digits, char mark) =>
        digits.TrimStart('+', '-').Split(mark) is [{ Length: >= 1 and <= 3 } first, _, ..] groups
        && first[0] != '0'
        && groups.Skip(1).All(group => group.Length == 3)
        && groups.All(group => group.All(char.IsAsciiDigit));

    private Mark? Of(char mark) => mark == '.' ? point : mark == ',' ? comma : null;

    private string Standardise(string cell)
    {
        int last = cell.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0)
            return Ungroup(cell);
        char mark = cell[last];
        if (cell.IndexOf(mark) < last)
            return Ungroup(cell);
        if (IsGrouped(cell, mark))
            Of(mark)!.Doubt ??= (table.Place, cell);
        else
            Of(mark)!.IsDecimal = true;
        return $"{Ungroup(cell[..last])}.{cell[(last + 1)..]}";
    }

    private string Ungroup(string digits)
    {
        int first = digits.AsSpan().IndexOfAny(".," + OtherGroupMarks);
        if (first < 0 || !IsGrouped(digits, digits[first]))
            return digits;
        Of(digits[first])?.Groups = true;
        return digits.Replace(digits[first].ToString(), "");
    }

    /// <summary>What the table has shown about the point, or about the comma.</summary>
    private sealed class Mark
    {
        public bool IsDecimal { get; set; }

        public bool Groups { get; set; }

        public (string Place, string Cell)? Doubt { get; set; }
    }
}
