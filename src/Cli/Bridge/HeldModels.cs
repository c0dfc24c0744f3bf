namespace HybridGis.Cli;

/// <summary>The models that Python keeps between calls, by their numbers.</summary>
internal sealed class HeldModels
{
    private readonly Dictionary<long, HeldModel> models = [];

    /// <summary>The request's model, brought up to date. One without a number is not kept.</summary>
    public HeldModel For(Request request, CancellationToken cancellation)
    {
        if (request["forget"] is { } forgotten)
        {
            foreach (var number in forgotten.EnumerateArray())
                models.Remove(number.GetInt64());
        }

        long? key = request.Whole("model");
        bool isWhole = request["path"] is not null || request.Numbers("permanent") is not null;
        var model = isWhole ? new HeldModel(request, cancellation) : models[key!.Value];
        if (!isWhole && request.Numbers("weights") is { } weights)
            model.SetWeights(weights);
        if (key is long kept)
            models[kept] = model;
        return model;
    }
}
