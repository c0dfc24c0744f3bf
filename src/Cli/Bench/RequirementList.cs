using System.Globalization;

namespace HybridGis.Cli;

/// <summary>Requirements that bench gives to an instance, and the text by which runs under them are told apart.</summary>
internal sealed class RequirementList
{
    public const string Separator = "; ";

    public RequirementList(IEnumerable<Requirement> requirements)
    {
        Items = [.. requirements.Distinct()];
        Text = string.Join(Separator, Items.Select(Spelling).Order(StringComparer.Ordinal));
    }

    public Requirement[] Items { get; }

    /// <summary>One line, which the order, repeats and the way of writing a limit do not change.</summary>
    public string Text { get; }

    /// <summary>Reads texts that each come with their place in a file.</summary>
    public static RequirementList Parse(IEnumerable<(string Text, string Place)> texts) =>
        new(texts.Where(entry => !string.IsNullOrWhiteSpace(entry.Text)).Select(entry => Parse(entry.Text, entry.Place)));

    private static Requirement Parse(string text, string place)
    {
        try
        {
            return Requirement.Parse(text.Trim());
        }
        catch (InputException error)
        {
            throw new InputException($"{place}: {error.Message}", error);
        }
    }

    private static string Spelling(Requirement requirement)
    {
        string digits = requirement.Limit.ToString("0." + new string('#', 28), CultureInfo.InvariantCulture);
        decimal limit = decimal.Parse(digits, CultureInfo.InvariantCulture);
        return Display.Printable(new Requirement(requirement.Field, requirement.Comparison, limit, requirement.Per).ToString());
    }
}
