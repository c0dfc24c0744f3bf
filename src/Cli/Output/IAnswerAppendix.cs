using System.Text.Json;

namespace HybridGis.Cli;

/// <summary>Fields that a command adds after the usual answer.</summary>
internal interface IAnswerAppendix
{
    void WriteJson(Utf8JsonWriter json);

    void WriteText(TextWriter text);
}
