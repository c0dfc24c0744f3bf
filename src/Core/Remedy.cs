using System.Text;

namespace HybridGis;

/// <summary>
/// An option or a method that a message points to. A message names it in backticks, as in
/// <c>`ReadOptions.EdgeValues = EdgeValues.Penalty`</c>. A program with controls of its own can word it in their terms.
/// </summary>
public sealed class Remedy
{
    private const char Mark = '`';
    private const string Assignment = " = ";

    internal Remedy(string member, string? value = null) => (Member, Value) = (member, value);

    /// <summary>The type and its member, such as "ReadOptions.EdgeValues".</summary>
    public string Member { get; }

    /// <summary>The value to give it, as C# or as a placeholder in capitals. Null if the message suggests none.</summary>
    public string? Value { get; }

    /// <summary>An error's message or a warning, with each remedy in other words.</summary>
    public static string Reword(string message, Func<Remedy, string> word)
    {
        ArgumentNullException.ThrowIfNull(message);
        ArgumentNullException.ThrowIfNull(word);
        var text = new StringBuilder();
        int copied = 0;
        foreach (var (remedy, start, end) in Find(message))
        {
            text.Append(message.AsSpan(copied..start)).Append(word(remedy));
            copied = end;
        }

        return text.Append(message.AsSpan(copied)).ToString();
    }

    /// <summary>The member, and its value if there is one.</summary>
    public override string ToString() => Value is null ? Member : Member + Assignment + Value;

    /// <summary>The remedies in a message. Other backticks, which a quoted label may hold, are passed over.</summary>
    internal static IEnumerable<(Remedy Remedy, int Start, int End)> Find(string message)
    {
        for (int open = message.IndexOf(Mark); open >= 0; open = message.IndexOf(Mark, open + 1))
        {
            int close = message.IndexOf(Mark, open + 1);
            string[] parts = close < 0 ? [""] : message[(open + 1)..close].Split(Assignment, 2);
            if (parts[0].Split('.') is not [var type, var member] || !IsName(type) || !IsName(member))
                continue;
            yield return (new Remedy(parts[0], parts.ElementAtOrDefault(1)), open, close + 1);
            open = close;
        }
    }

    private static bool IsName(string text) => text is [>= 'A' and <= 'Z', _, ..] && text.All(char.IsAsciiLetter);
}
