using System.Globalization;
using System.Text;
using HybridGis.Core.Building;

namespace HybridGis.Core;

/// <summary>
/// Reads and writes FIELD OP NUMBER [per GROUP]. A field's name may hold blanks. In quotes it may hold anything, with
/// that kind of quote doubled.
/// </summary>
internal static class RequirementText
{
    private const int MostDecimals = 28;
    private static readonly char[] OperatorMarks = ['<', '>', '=', '!', '\u2264', '\u2265'];

    public static Requirement Parse(string text)
    {
        InputException Malformed(string fault) => new(
            $"The requirement '{text}' {fault}. "
            + "Write it as FIELD OP NUMBER, such as \"area <= 120\" or \"count <= 2 per district\".");

        int start = text.IndexOfAny(OperatorMarks, EndOfQuotedName(text));
        if (start < 0)
            throw Malformed("has no <=, >= or =");
        string rest = text[start..].TrimStart(OperatorMarks);
        var comparison = text[start..^rest.Length] switch
        {
            "<=" or "\u2264" => Comparison.AtMost,
            ">=" or "\u2265" => Comparison.AtLeast,
            "=" or "==" => Comparison.Exactly,
            var other => throw Malformed($"has the operator '{other}', where <=, >= or = must stand"),
        };

        string field = Unquoted(text[..start]);
        if (string.IsNullOrWhiteSpace(field))
            throw Malformed("names no field");
        string[] words = rest.Split((char[]?)null, 3, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == 0)
            throw Malformed("has no limit");
        decimal limit = AsDecimal(words[0])
            ?? throw Malformed($"has the limit '{words[0]}', which is no number like 8 or 2.5, of up to 28 digits");
        if (words.Length == 1)
            return new Requirement(field, comparison, limit);
        if (!words[1].Equals("per", StringComparison.OrdinalIgnoreCase))
            throw Malformed($"has '{words[1]}' after its limit, where only 'per GROUP' may stand");
        if (words is not [_, _, var group] || string.IsNullOrWhiteSpace(Unquoted(group)))
            throw Malformed("names no field after 'per'");
        return new Requirement(field, comparison, limit, Unquoted(group));
    }

    public static string Write(Requirement requirement)
    {
        string field = Quoted(requirement.Field, isNeeded: requirement.Field.Any(OperatorMarks.Contains));
        string groups = requirement.Per is { } per ? $" per {Quoted(per, isNeeded: false)}" : "";
        return string.Create(CultureInfo.InvariantCulture, $"{field} {requirement.Operator} {requirement.Limit}{groups}");
    }

    /// <summary>A plain number as a decimal. Null if it is none, or a decimal would not hold it.</summary>
    public static decimal? AsDecimal(string text)
    {
        if (int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int whole) && text[^1] != 0)
            return whole;
        bool fits = Number.Parse(Encoding.UTF8.GetBytes(text)) is { Exponent: >= -MostDecimals };
        return fits && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? number
            : null;
    }

    /// <summary>As <see cref="AsDecimal"/>, with an error that calls the number <paramref name="what"/>.</summary>
    public static decimal ToDecimal(string text, string what) => AsDecimal(text)
        ?? throw new InputException($"{what} is no number of up to 28 digits; write it like 7, -2.5 or 1e-3");

    // A name in quotes may hold an operator's marks. Without one, this is 0.
    private static int EndOfQuotedName(string text)
    {
        if (text.TrimStart() is not [('"' or '\'') and var quote, ..])
            return 0;
        int end = text.IndexOf(quote, text.IndexOf(quote) + 1) + 1;
        while (end > 0 && end < text.Length && text[end] == quote)
            end = text.IndexOf(quote, end + 1) + 1;
        return end;
    }

    private static string Quoted(string name, bool isNeeded) =>
        isNeeded || name is ['"' or '\'', ..] || name != name.Trim() ? $"'{name.Replace("'", "''")}'" : name;

    private static string Unquoted(string name) => name.Trim() switch
    {
        ['"', .. var inner, '"'] => inner.Replace("\"\"", "\""),
        ['\'', .. var inner, '\''] => inner.Replace("''", "'"),
        var bare => bare,
    };
}
