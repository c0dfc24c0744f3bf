using System.Text.Json;

namespace HybridGis.Cli;

/// <summary>Does what one request asks of the library, and returns what writes the reply.</summary>
/// <param name="request">What is asked.</param>
/// <param name="models">Those that Python keeps.</param>
/// <param name="send">Sends a message before the reply.</param>
/// <param name="cancellation">Python's Ctrl-C.</param>
internal sealed class Calls(Request request, HeldModels models, Action<Action<Utf8JsonWriter>> send, CancellationToken cancellation)
{
    private readonly List<string> warnings = [];

    public Action<Utf8JsonWriter> Answer()
    {
        string call = request.Text("call")!;
        var answer = call == "fields" ? Fields() : AboutModel(call, models.For(request, cancellation));
        return json =>
        {
            answer(json);
            json.WriteTexts("warnings", warnings.Distinct().Select(Keywords.Reword));
        };
    }

    // Python reads only the attributes that the requirements name.
    private Action<Utf8JsonWriter> Fields()
    {
        Requirement[] all = request.Text("vary") is { } vary ? [.. Requirements(), RequirementRange.Parse(vary).First] : Requirements();
        return json => json.WriteTexts("fields", all.SelectMany(requirement => new[] { requirement.Field, requirement.Per }).OfType<string>().Distinct());
    }

    private Action<Utf8JsonWriter> AboutModel(string call, HeldModel model)
    {
        var instance = model.Instance;
        if (request.Flag("warn"))
            warnings.AddRange(instance.WarningsUnder(Requirements()));
        if (request["fields"] is { } fields)
        {
            foreach (var field in fields.EnumerateObject())
                instance = instance.WithField(field.Name, Request.Texts(field.Value));
        }

        return call switch
        {
            "build" => json => json.WriteNodes(instance, withLabels: request["path"] is not null),
            "solve" => Solve(model, instance),
            "sweep" => Sweep(instance),
            "evaluate" => Evaluate(instance),
            "certify" => Certify(instance, model.Files),
            _ => Check(instance),
        };
    }

    private Action<Utf8JsonWriter> Solve(HeldModel model, Instance instance)
    {
        var options = Options() with
        {
            Trace = true,
            OnNewSet = request.Flag("sets") ? found => send(json => json.WriteFound(found)) : null,
        };

        // The last set may break what is forced now.
        bool isFree = options is { Start: null, Include.Count: 0, Exclude.Count: 0 };
        var result = isFree && model.Last is { } last && Solver.Verify(instance, last.Vertices, options.Requirements).Value is not null
            ? Solver.SolveAgain(last, instance, options, null, cancellation)
            : Solver.Solve(instance, options, null, cancellation);
        model.Last = result.HasSet ? result : model.Last;
        warnings.AddRange(result.Warnings);
        return json => json.WriteResult(result);
    }

    private Action<Utf8JsonWriter> Sweep(Instance instance)
    {
        var sweep = new SweepOptions { Vary = RequirementRange.Parse(request.Text("vary")!), Steps = (int)request.Whole("steps")! };
        var curve = Solver.Sweep(instance, sweep, Options(), null, cancellation);
        warnings.AddRange(curve.Warnings);
        return json => json.WriteCurve(curve);
    }

    private Action<Utf8JsonWriter> Evaluate(Instance instance)
    {
        var verification = Solver.Verify(instance, request.Vertices("set")!, Requirements());
        warnings.AddRange(verification.Warnings);
        return json => json.WriteVerification(verification);
    }

    private Action<Utf8JsonWriter> Certify(Instance instance, string[] inputs)
    {
        string path = request.Text("certificate")!;
        var options = new CertifyOptions { Search = Options(), Format = Certificate.FormatOf(path), SizeLimit = request.Whole("size_limit")!.Value };

        // A path that cannot be written should not cost the proof first.
        using var target = OutputFile.Prepare(path, inputs);
        using var certificate = Certificate.Make(instance, options, null, cancellation);
        long bytes = 0;
        target.Write(stream => bytes = certificate.Write(path, stream));
        warnings.AddRange(certificate.Search.Warnings);
        return json => json.WriteCertificate(certificate, bytes, cancellation.IsCancellationRequested);
    }

    private Action<Utf8JsonWriter> Check(Instance instance)
    {
        var check = CertificateCheck.OfFile(instance.WithRequirements([.. instance.Requirements, .. Requirements()]), request.Text("certificate")!, cancellation);
        return json => json.WriteCheck(check);
    }

    private Requirement[] Requirements() => Array.ConvertAll(request.Texts("require"), Requirement.Parse);

    private SolveOptions Options() => new()
    {
        Method = Method(request.Text("method") ?? "auto"),
        TimeLimit = request["time_limit"]?.GetDouble() is double seconds && seconds < TimeSpan.MaxValue.TotalSeconds ? TimeSpan.FromSeconds(seconds) : null,
        WorkLimit = request.Whole("work_limit"),
        Threads = (int?)request.Whole("threads") ?? Environment.ProcessorCount,
        Seed = request.Whole("seed") ?? 0,
        Gap = request["gap"]?.GetDouble() ?? 0,
        Target = request.Number("target"),
        Cutoff = request.Number("cutoff"),
        Start = request.Vertices("start"),
        Include = request.Vertices("include") ?? [],
        Exclude = request.Vertices("exclude") ?? [],
        Requirements = Requirements(),
        Solutions = (int?)request.Whole("solutions") ?? 1,
        AllSolutions = request.Flag("all_solutions"),
        Within = request.Number("within"),
        WithinPercent = request.Number("within_percent"),
    };

    private static SolveMethod Method(string name)
    {
        foreach (var (known, method) in SearchOptions.Methods)
        {
            if (known == name)
                return method;
        }

        throw new InputException($"method must be one of {string.Join(", ", SearchOptions.Methods.Select(method => method.Name))}, not '{name}'.");
    }
}
