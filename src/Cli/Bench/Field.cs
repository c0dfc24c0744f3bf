using System.Globalization;
using System.Text.Json;

namespace HybridGis.Cli;

/// <summary>
/// A named text, flag, number or null. The CSV and the JSON are written from the same fields, so they agree.
/// </summary>
internal readonly record struct Field(string Name, object? Value)
{
    public string Text => Value switch
    {
        true => "yes",
        false => "no",
        _ => Convert.ToString(Value, CultureInfo.InvariantCulture) ?? "",
    };

    public void WriteTo(Utf8JsonWriter json)
    {
        json.WritePropertyName(Name);
        if (Value is null)
            json.WriteNullValue();
        else if (Value is string text)
            json.WriteStringValue(text);
        else if (Value is bool flag)
            json.WriteBooleanValue(flag);
        else
            json.WriteRawValue(Text);
    }
}
