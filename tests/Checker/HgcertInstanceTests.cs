using static HybridGis.Tests.Checker.BothCheckers;

namespace HybridGis.Tests.Checker;

/// <summary>Both checkers derive the same rows from requirements, and tie a certificate to its instance.</summary>
public sealed class HgcertInstanceTests
{
    private const string Sites = """
        {"graph": {"hgisFormat": 2, "constant": 1.25, "requirements": ["cost <= 9"], "sparseFields": ["rare"]},
         "nodes": [
           {"id": "a", "profit": 5, "cost": 3, "net": -1.5, "loss": -2, "year": 10, "Side Name": "west", "rare": 2},
           {"id": "b", "profit": 4, "cost": 4.5, "net": 2.25, "loss": -2.2, "year": 9, "Side Name": "east"},
           {"id": "c", "profit": 2.5, "cost": 0, "net": 0.75, "loss": 0, "year": 10.0, "Side Name": "west"},
           {"id": "d", "profit": -1, "cost": 6, "net": 0, "loss": -4, "year": 2, "Side Name": "7", "rare": -3},
           {"id": "e", "profit": 3, "cost": 1.5, "net": -3, "loss": -1, "year": 9, "Side Name": "east"}],
         "edges": [{"source": "a", "target": "b"}, {"source": "b", "target": "c", "penalty": 1}, {"source": "d", "target": "e", "penalty": -2}]}
        """;

    [FactNeeding(Need.Python)]
    public async Task RequirementsOfEveryKindGiveRowsThatBothAccept()
    {
        string[] requirements =
        [
            "count >= 2", "count = 2", "count = 2.5", "count >= 9", "profit <= 7.3", "cost <= 9.1", "COST >= 4.4", "net <= -0.1", "net = 0.75",
            "loss >= -3", "rare <= 0", "count <= 1 per year", "count >= 1 per 'side name'", "net >= 0.5 per Side Name", "net = 0 per year",
            "count <= 1 per rare", "cost within 25% per year", "loss within 12.5% per year", "net within 50% per year",
            "count within 0% per Side Name", "cost within 100% per Side Name", "net within 150% per Side Name", "rare within 10% per year",
        ];
        var instances = requirements.Select(text => Read(Sites.Replace("\"cost <= 9\"", $"\"cost <= 9\", \"{text}\"", StringComparison.Ordinal)));

        var judged = await Judge(instances.Select(instance => new Trial(instance, Certify(instance))));

        AssertEach(judged, each => each.Ours.Valid && each.Ours.Value == each.Ours.Bound);
        Assert.InRange(judged.Count(each => each.Ours.Infeasible), 2, requirements.Length / 2);
    }

    [FactNeeding(Need.Python)]
    public async Task ACertificateForAnotherInstanceIsRefused()
    {
        (string Written, string Changed)[] changes =
        [
            ("\"profit\": -1", "\"profit\": -1.1"),
            ("\"profit\": -1", "\"profit\": -1.001"),
            ("\"penalty\": 1}", "\"penalty\": 2}"),
            ("\"penalty\": 1}", "\"penalty\": 0}"),
            (", \"penalty\": 1}", "}"),
            ("\"target\": \"b\"", "\"target\": \"d\""),
            ("{\"source\": \"a\", \"target\": \"b\"}, ", ""),
            ("\"east\"}]", "\"east\"}, {\"id\": \"f\", \"profit\": 0, \"cost\": 0}]"),
            ("1.25", "1.24"),
            ("\"cost\": 6", "\"cost\": 7.5"),
            ("cost <= 9", "cost <= 8.9"),
            ("cost <= 9", "cost = 9"),
            ("cost <= 9", "cost <= 9 per Side Name"),
            ("\"cost <= 9\"", ""),
            ("\"cost <= 9\"", "\"cost <= 9\", \"count <= 5\""),
        ];
        var own = Read(Sites);
        string text = Certify(own);
        var others = changes.Select(change => Read(Sites.Replace(change.Written, change.Changed, StringComparison.Ordinal)));

        var judged = await Judge(others.Append(own).Select(instance => new Trial(instance, text)));

        AssertEach(judged, each => each.Ours.Valid == (each.Trial.Instance == own));
    }
}
