using System.Collections.Concurrent;
using System.Text.Json;

namespace HybridGis.Cli;

/// <summary>
/// The process behind the Python package. It answers one request at a time, and ends when its input does, so it never outlives
/// its caller. The two ship together, so the messages are no public format: each is a line of JSON, and arrays follow a request as bytes.
/// </summary>
internal sealed class BridgeServer(Stream input, BufferedStream replies)
{
    public const string Argument = "--python-bridge";

    /// <summary>While it works it sends an empty line this often. That wakes a caller whose wait no signal can end.</summary>
    private const int TickMilliseconds = 200;

    /// <summary>After so many idle ticks it gives its garbage back to the system.</summary>
    private const int TicksBeforeCollecting = 10;

    private readonly BlockingCollection<(Request Request, CancellationTokenSource Stop)> requests = [];
    private readonly HeldModels models = new();
    private readonly Lock gate = new();
    private volatile bool isWorking;
    private int idleTicks = TicksBeforeCollecting;

    /// <summary>Returns when the input ends, even in the middle of a request.</summary>
    public void Run()
    {
        new Thread(Work) { IsBackground = true, Name = "requests" }.Start();
        new Thread(Tick) { IsBackground = true, Name = "ticks" }.Start();
        using var messages = new BufferedStream(input, 1 << 16);
        CancellationTokenSource? latest = null;
        while (Request.Read(messages) is { } request)
        {
            if (request.Text("call") == "stop")
                latest?.Cancel();
            else
                requests.Add((request, latest = new CancellationTokenSource()));
        }
    }

    private static (string Kind, string Message) Explain(Exception error) => error switch
    {
        AggregateException { InnerException: { } inner } => Explain(inner),
        InputException => ("input", Keywords.Reword(error.Message)),
        IOException => ("file", error.Message),
        OperationCanceledException => ("interrupted", ""),
        OutOfMemoryException => ("memory", "The solver ran out of memory."),
        BackEndException => ("failure", Keywords.Reword(error.Message)),
        _ => ("failure", $"Internal error, please report it with the input: {error.GetType().Name}: {error.Message}"),
    };

    private void Work()
    {
        foreach (var (request, stop) in requests.GetConsumingEnumerable())
        {
            isWorking = true;
            Action<Utf8JsonWriter> reply;
            try
            {
                reply = new Calls(request, models, Send, stop.Token).Answer();
            }
            catch (Exception error)
            {
                reply = json =>
                {
                    var (kind, message) = Explain(error);
                    json.WriteString("error", kind);
                    json.WriteString("message", message);
                };
            }

            (isWorking, idleTicks) = (false, 0);
            Send(reply);
        }
    }

    private void Tick()
    {
        while (true)
        {
            Thread.Sleep(TickMilliseconds);
            if (isWorking)
                Write(stream => stream.WriteByte((byte)'\n'));
            else if (idleTicks < TicksBeforeCollecting && ++idleTicks == TicksBeforeCollecting)
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private void Send(Action<Utf8JsonWriter> fields) => Write(stream => JsonOutput.WriteObject(stream, fields));

    private void Write(Action<Stream> write)
    {
        lock (gate)
        {
            try
            {
                write(replies);
                replies.Flush();
            }
            catch (IOException)
            {
                // The caller is gone, so the input is about to end.
            }
        }
    }
}
