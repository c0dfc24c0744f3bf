using HybridGis.Tests.Formats;

namespace HybridGis.Tests.Checker;

/// <summary>A small certificate, and for each thing that the checker must guard against, a change that does just that.</summary>
public sealed class CheckerTests
{
    // Vertices 1 and 3 exclude each other, 1 and 2 pay 2, and 2 and 3 earn a half. The optimum is 7.
    private const string Honest = """
        % A comment
        VER 1.0
        VAR 5 a b c p r
        INT 5 0 1 2 3 4
        OBJ max 5 0 5 1 4 2 2 3 -2 4 0.5
        CON 14 10
        a0 G 0 1 0 1  b0 G 0 1 1 1  c0 G 0 1 2 1  p0 G 0 1 3 1  r0 G 0 1 4 1
        a1 L 1 1 0 1  b1 L 1 1 1 1  c1 L 1 1 2 1  p1 L 1 1 3 1  r1 L 1 1 4 1
        conflict L 1 2 0 1 2 1
        pays L 1 3 0 1 1 1 3 -1
        needsB L 0 2 1 -1 4 1
        needsC G 0 2 2 1 4 -1
        RTP range 7 7
        SOL 1 best 3 0 1 1 1 3 1
        DER 6
        out L 0 1 2 1 { asm } -1
        without L 7 OBJ { lin 5 11 2 5 3 6 2 14 5/2 13 -1/2 } 19
        in G 1 1 2 1 { asm } -1
        whole L 1 1 1 1 { rnd 2 6 1 9 0 } -1
        with L 13/2 OBJ { lin 5 10 5 16 -3 3 -2 12 1/2 17 9/2 } 19
        both L 7 OBJ { uns 15 14 18 16 } -1

        """;

    private static readonly Instance Instance =
        Read("p edge 3 1 2\nn 1 5\nn 2 4\nn 3 2\ne 1 3\nnot_e 1 2 2\nnot_e 2 3 -0.5\n");

    [Theory]
    [InlineData("", "", 7)]
    [InlineData("range 7 7", "range 6 22/3", 7.3333333333)]
    [InlineData("uns 15 14 18 16", "uns 18 16 15 14", 7)]
    [InlineData("range 7 7", "range 7 7.00000000000000000000000000000001", 7)]
    [InlineData("max 5 0 5 1 4", "max 5 1 +4 0 5.0", 7)]
    [InlineData("whole L 1 1 1 1", "whole L 1 2 1 1 0 0", 7)]
    [InlineData("CON 14 10", "CON 14 14", 7)]
    [InlineData("range 7 7", "range -inf 7", 7)]
    [InlineData("3 -2 4 0.5", "3\t-2\r\n4 .5", 7)]
    [InlineData("7 7\nSOL 1", "0 7\nSOL 3 none 0 first 1 0 1", 7)]
    public void AnHonestCertificateIsValid(string old, string changed, double bound)
    {
        var check = Certified.Check(Instance, old.Length == 0 ? Honest : Honest.Replace(old, changed));

        Assert.Equal((null, 7), (check.Fault, check.Value));
        Assert.InRange(check.Bound!.Value, (decimal)bound, (decimal)bound + 1e-9m);
    }

    [Theory]
    [InlineData("VER 1.0", "VER 2.0", "the version")]
    [InlineData("% A comment", "\uFEFF% A comment", "byte-order mark")]
    [InlineData("INT 5 0 1 2 3 4", "INT 5 0 1 2 3 3", "not an integer")]
    [InlineData("OBJ max", "OBJ min", "'min' stands where 'max' must")]
    [InlineData("max 5 0 5", "max 5 0 6", "vertex 1 has the profit 5, and not 6")]
    [InlineData("max 5 0 5 1 4", "max 5 0 5 0 4", "stands twice")]
    [InlineData("3 -2 4 0.5", "3 -3 4 0.5", "between 1 and 2 its penalty of 2")]
    [InlineData("a1 L 1", "a1 L 0", "constraint 5 is none of")]
    [InlineData("a1 L 1", "a1 E 1", "constraint 5 is none of")]
    [InlineData("p1 L 1 1 3 1", "p1 L 1 1 4 1", "lacks a bound")]
    [InlineData("p0 G 0 1 3 1", "p0 G 0 1 4 1", "lacks a bound")]
    [InlineData("conflict L 1 2 0 1 2 1", "conflict L 1 2 0 1 1 1", "lacks the permanent edge between 1 and 3")]
    [InlineData("conflict L 1 2 0 1 2 1", "conflict L 1 2 0 1 3 1", "constraint 10 is none of")]
    [InlineData("CON 14 10", "CON 15 10 more L 1 2 0 1 1 1", "has no permanent edge between 1 and 2")]
    [InlineData("CON 14 10", "CON 15 10 more L 0 2 0 -1 4 1", "variable 4 stands for no edge")]
    [InlineData("CON 14 10", "CON 15 10 more L 0 2 3 -1 4 1", "constraint 0 is none of")]
    [InlineData("CON 14 10", "CON 15 10 more L 1 3 0 1 1 1 2 -1", "constraint 0 is none of")]
    [InlineData("CON 14 10", "CON 15 10 more L 9 OBJ", "constraint 0 is none of")]
    [InlineData("needsC G 0 2 2 1 4 -1", "needsC L 1 3 1 1 2 1 4 -1", "lacks a constraint of the removable edge between 2 and 3")]
    [InlineData("needsC G 0 2 2 1 4 -1", "needsC G 0 2 0 1 4 -1", "variable 4 stands for no edge")]
    [InlineData("range 7 7", "range 8 8", "no solution reaches")]
    [InlineData("range 7 7", "range 6 6", "does not prove the claimed bound")]
    [InlineData("best 3 0 1 1 1 3 1", "best 2 0 1 1 1", "breaks constraint 11")]
    [InlineData("best 3 0 1 1 1 3 1", "best 3 0 2 1 1 3 1", "other than 0 and 1")]
    [InlineData("SOL 1 best 3 0 1 1 1 3 1", "SOL 0", "no solution reaches")]
    [InlineData("without L 7", "without L 6", "line 17: step 2 ('without') fails: the sum does not imply")]
    [InlineData("without L 7", "without G 7", "step 2 ('without') fails")]
    [InlineData("without L 7", "without E 7", "step 2 ('without') fails")]
    [InlineData("14 5/2", "14 2", "step 2 ('without') fails")]
    [InlineData("rnd 2 6 1 9 0", "rnd 2 6 2 6 -1", "mixes 'at most' with 'at least'")]
    [InlineData("whole L 1 1 1 1 { rnd 2 6 1", "whole L 0 1 1 1/2 { rnd 2 6 1/2", "fractional coefficient is rounded")]
    [InlineData("rnd 2 6 1 9 0", "lin 0", "step 4 ('whole') fails")]
    [InlineData("rnd 2 6 1 9 0", "rnd 1 17 1", "must be from 0 to 16")]
    [InlineData("rnd 2 6 1 9 0", "sol", "the reason 'sol'")]
    [InlineData("13 -1/2 } 19", "13 -1/2 } 18", "constraint 15 is used after its last use")]
    [InlineData("in G 1", "in G 2", "do not cover all solutions")]
    [InlineData("uns 15 14 18 16", "uns 15 14 18 14", "do not cover all solutions")]
    [InlineData("uns 15 14 18 16", "uns 15 0 18 16", "do not cover all solutions")]
    [InlineData("uns 15 14 18 16", "uns 15 16 18 14", "still rests on an assumption")]
    [InlineData("uns 15 14 18 16", "lin 1 15 1", "still rests on an assumption")]
    [InlineData("uns 15 14 18 16", "asm", "still rests on an assumption")]
    [InlineData("both L 7 OBJ { uns 15 14 18 16", "both L 13/2 OBJ { uns 15 14 18 16", "a case does not imply")]
    [InlineData("both L 7 OBJ { uns 15 14 18 16", "both L 13/2 OBJ { uns 18 16 15 14", "a case does not imply")]
    [InlineData("DER 6", "DER 7", "ends too early")]
    [InlineData("DER 6", "DER 0", "no steps")]
    [InlineData("18 16 } -1", "18 16 } -1 more", "more follows")]
    [InlineData("VER 1.0", "VOR 1.0", "where 'VER' must")]
    [InlineData("VAR 5", "VOR 5", "where 'VAR' must")]
    [InlineData("INT 5", "ANT 5", "where 'INT' must")]
    [InlineData("OBJ max", "OBI max", "where 'OBJ' must")]
    [InlineData("CON 14", "CAN 14", "where 'CON' must")]
    [InlineData("RTP range", "RTF range", "where 'RTP' must")]
    [InlineData("RTP range", "RTP feas", "where 'range' must")]
    [InlineData("RTP range 7 7", "RTP infeas", "the last step is no contradiction")]
    [InlineData("range 7 7", "range -inf 6", "does not prove the claimed bound")]
    [InlineData("range 7 7", "range 7 inf", "is not a number")]
    [InlineData("SOL 1", "SAL 1", "where 'SOL' must")]
    [InlineData("DER 6", "DIR 6", "where 'DER' must")]
    [InlineData("{ uns", "( uns", "where '{' must")]
    [InlineData("18 16 }", "18 16 )", "where '}' must")]
    [InlineData("VAR 5", "VAR 6", "variables for this instance is '6'")]
    [InlineData("INT 5", "INT 6", "the number of integers is '6'")]
    [InlineData("INT 5 0", "INT 5 5", "a variable is '5'")]
    [InlineData("CON 14", "CON 18", "is '18', and must be from 0 to 17")]
    [InlineData("CON 14 10", "CON 14 15", "the number of bounds is '15'")]
    [InlineData("SOL 1", "SOL 1001", "is '1001', and must be from 0 to 1000")]
    [InlineData("DER 6", "DER 2147483646", "the number of steps is")]
    [InlineData("rnd 2 6", "rnd 18 6", "is '18', and must be from 0 to 17")]
    [InlineData("best 3 0 1", "best 3 5 1", "a variable is '5'")]
    [InlineData("best 3", "best OBJ", "the number of terms is 'OBJ'")]
    [InlineData("max 5 0 5 1 4 2 2", "max 5 0 5 1 4 0 2", "stands twice")]
    [InlineData("pays L 1 3", "pays L 0 3", "its program is not this instance: constraint 11 is none of")]
    [InlineData("pays L 1 3 0 1 1 1 3 -1", "pays L 1 3 0 1 3 1 4 -1", "constraint 11 is none of")]
    [InlineData("needsB L 0 2 1 -1 4 1", "needsB L 0 2 1 -1 2 1", "constraint 12 is none of")]
    [InlineData("5/2", "5/-2", "not positive")]
    [InlineData("5/2", "2.-5", "malformed")]
    [InlineData("5/2", "/2", "is not a number")]
    [InlineData("5/2", "2,5", "is not a number")]
    public void EachFlawIsNamed(string old, string changed, string fault)
    {
        Assert.Contains(old, Honest);

        Assert.Contains(fault, Certified.Check(Instance, Honest.Replace(old, changed)).Fault);
    }

    [Fact]
    public void AChosenPairMustPayItsPenalty()
    {
        string text = Honest.Replace("CON 14", "CON 15")
            .Replace("pays L 1 3 0 1 1 1 3 -1", "needsA L 0 2 0 -1 3 1 needsB L 0 2 1 -1 3 1");

        Assert.Contains("lacks a constraint of the removable edge between 1 and 2", Certified.Check(Instance, text).Fault);
    }

    [Fact]
    public void ABrokenFirstConstraintIsNamed()
    {
        string text = Honest.Replace("CON 14 10", "CON 15 10 first L 1 2 0 1 2 1").Replace("best 3", "best 4 2 1");

        Assert.Contains("breaks constraint 0", Certified.Check(Instance, text).Fault);
    }

    [Theory]
    [InlineData("p edge 6 1 2\ne 1 3\nnot_e 1 2 2\nnot_e 2 3 -0.5\n", "fewer variables")]
    [InlineData("p edge 3 1 2\nn 1 5\nn 2 4\nn 3 2\ne 1 3\nnot_e 1 2 2\nnot_e 2 3 0.5\n", "its penalty of 0.5")]
    public void AnotherInstanceIsNotTheSame(string instance, string fault) =>
        Assert.Contains(fault, Certified.Check(Read(instance), Honest).Fault);

    // The program has one y, with no weight, between the first two vertices.
    [Theory]
    [InlineData("not_e 1 2 0", "the file ends too early")]
    [InlineData("not_e 2 3 1", "between 2 and 3 its penalty of 1")]
    [InlineData("not_e 2 3 0", "has no removable edge between 1 and 2")]
    public void AVariableMustStandForAnEdgeOfTheInstance(string edge, string fault)
    {
        const string Program = """
            VER 1.0 VAR 4 a b c p INT 4 0 1 2 3 OBJ max 3 0 -1 1 1 2 1 CON 9 8
            a0 G 0 1 0 1  b0 G 0 1 1 1  c0 G 0 1 2 1  p0 G 0 1 3 1
            a1 L 1 1 0 1  b1 L 1 1 1 1  c1 L 1 1 2 1  p1 L 1 1 3 1
            pays L 1 3 0 1 1 1 3 -1
            """;

        Assert.Contains(fault, Certified.Check(Read($"p edge 3 0 1\nn 1 -1\n{edge}\n"), Program).Fault);
    }

    [Theory]
    [InlineData("1/3", "0.3333333333333333333333333334")]
    [InlineData("100/3", "33.333333333333333333333333334")]
    [InlineData("1/100000000000000000000000000000000", "0.0000000000000000000000000001")]
    [InlineData("2.50", "2.5")]
    public void ABoundIsShownRoundedUp(string bound, string shown)
    {
        string text = $$"""
            VER 1.0 VAR 1 a INT 1 0 OBJ max 1 0 -1 CON 2 2 a0 G 0 1 0 1 a1 L 1 1 0 1
            RTP range 0 {{bound}} SOL 1 none 0 DER 1 all L 0 OBJ { lin 1 0 -1 } -1
            """;

        Assert.Equal(shown, FormattableString.Invariant($"{Certified.Check(Read("p edge 1 0\nn 1 -1\n"), text).Bound}"));
    }

    // The assumption is constraint 14.
    [Theory]
    [InlineData("L 3/2 1 0 1", "L 1 1 0 1", "rnd 1 14 1", true)]
    [InlineData("L 3/2 1 0 1", "L 1 1 0 1", "lin 1 14 1", false)]
    [InlineData("L 3/2 1 0 1", "L 0 1 0 1", "rnd 1 14 1", false)]
    [InlineData("L 1 1 0 1", "L 0 1 0 1", "rnd 1 14 1", false)]
    [InlineData("L -1/2 1 0 1", "L -1 1 0 1", "rnd 1 14 1", true)]
    [InlineData("G 1/2 1 0 1", "G 1 1 0 1", "rnd 1 14 1", true)]
    [InlineData("G 1 1 0 1", "G 2 1 0 1", "rnd 1 14 1", false)]
    [InlineData("G -1/2 1 0 1", "G 1 1 0 1", "rnd 1 14 1", false)]
    [InlineData("L 3/2 2 0 1 1 1/2", "L 1 2 0 1 1 1/2", "rnd 1 14 1", false)]
    [InlineData("E 1 1 0 1", "L 1 1 0 1", "lin 1 14 1", true)]
    [InlineData("E 1 1 0 1", "G 2 1 0 1", "lin 1 14 1", false)]
    [InlineData("E 1 1 0 1", "E 2 1 0 1", "lin 1 14 1", false)]
    [InlineData("E 1 1 0 1", "E 2 1 0 2", "lin 2 5 1 14 1", false)]
    [InlineData("E 0 1 0 1", "E 0 1 0 2", "lin 2 0 1 14 1", false)]
    [InlineData("G 1 1 0 1", "L 1 1 0 1", "lin 1 14 1", false)]
    [InlineData("G 1 1 0 1", "E 1 1 0 1", "lin 1 14 1", false)]
    [InlineData("G 1 1 0 1", "G 1 1 1 1", "lin 1 14 1", false)]
    [InlineData("G 2 1 0 1", "G 5 1 1 1", "lin 2 14 1 5 -1", true)]
    [InlineData("G 1 1 0 1", "G 5 1 1 1", "lin 2 14 1 5 -1", false)]
    [InlineData("L 1/2 1 0 1", "L 3/2 1 0 2", "lin 2 14 1 5 1", true)]
    public void AStepShowsJustWhatFollows(string assumed, string stated, string reason, bool follows) => Assert.Contains(
        follows ? "still rests on an assumption" : "step 2 ('shown') fails",
        FaultOf($"DER 2 assumed {assumed} {{ asm }} -1 shown {stated} {{ {reason} }} -1"));

    // Constraints 14 and 17 are false, and 15 and 16 are the two cases.
    [Theory]
    [InlineData("14 15 18 16")]
    [InlineData("17 15 18 16")]
    [InlineData("18 15 14 16")]
    [InlineData("18 15 17 16")]
    public void ASplitDischargesOnlyItsOwnAssumptions(string cases) => Assert.Contains("still rests", FaultOf($$"""
        DER 6 early G 1 0 { asm } -1  low L 0 1 0 1 { asm } -1  high G 1 1 0 1 { asm } -1  late G 1 0 { asm } -1
        free L 1 1 0 1 { lin 1 5 1 } -1  both L 1 1 0 1 { uns {{cases}} } -1
        """));

    [Theory]
    [InlineData("L 1/2 1 2 1", "G 3/2 1 2 1")]
    [InlineData("L 0 1 2 1/2", "G 1 1 2 1/2")]
    [InlineData("L 0 1 2 1", "G 1 1 1 1")]
    [InlineData("E 0 1 2 1", "G 1 1 2 1")]
    [InlineData("L 0 1 2 1", "E 1 1 2 1")]
    [InlineData("G 1 1 2 1", "G 0 1 2 1")]
    [InlineData("G 1 1 2 1", "E 0 1 2 1")]
    [InlineData("L 0 2 1 1 2 1/2", "G 1 2 1 1 2 1/2")]
    public void OnlyASplitOfWholeNumbersCoversAllSolutions(string low, string high)
    {
        string steps = $"DER 3 low {low} {{ asm }} -1 high {high} {{ asm }} -1 any G 0 1 0 1 {{ uns 0 14 0 15 }} -1";

        Assert.Contains("do not cover", FaultOf(steps));
    }

    [Theory]
    [InlineData("VAR 5", "VAR 2000000000")]
    [InlineData("VAR 5", "VAR 99999999999999999999")]
    [InlineData("INT 5", "INT -5")]
    [InlineData("CON 14", "CON 2000000000")]
    [InlineData("SOL 1", "SOL 2000000000")]
    [InlineData("DER 6", "DER 2000000000")]
    [InlineData("best 3", "best 2000000000")]
    [InlineData("lin 5 11", "lin 2000000000 11")]
    [InlineData("5/2", "5/0")]
    [InlineData("5/2", "1e999999999")]
    [InlineData("5/2", "DIGITS")]
    [InlineData("range 7 7", "range 7 100000000000000000000000000000000")]
    public void AbsurdCountsAndNumbersAreRefusedWithLittleMemory(string old, string changed)
    {
        string text = Honest.Replace(old, changed.Replace("DIGITS", new string('9', 100_000)));
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.False(Certified.Check(Instance, text).IsValid);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void ASumOfManyDenominatorsIsRefusedBeforeItGrowsAbsurd()
    {
        var terms = Enumerable.Range(1, 14).Select(step => $"6 1/{System.Numerics.BigInteger.Pow(10, 900) + step}");

        Assert.Contains("absurdly long", Certified.Check(Instance, Honest.Replace("rnd 2 6 1 9 0", $"lin 14 {string.Join(' ', terms)}")).Fault);
    }

    [Fact]
    public void AssumptionsCannotPileUpWithoutEnd()
    {
        var steps = Enumerable.Range(7, 2000).Select(pair =>
            $"more L 0 0 {{ asm }} -1 all L 0 0 {{ lin 2 {2 * pair} 1 {(2 * pair) + 1} 1 }} -1");

        Assert.Contains("absurdly many", FaultOf($"DER 4001 first L 0 0 {{ asm }} -1 {string.Join(' ', steps)}"));
    }

    [Fact]
    public void ALongDenominatorIsAbsurdToo()
    {
        string tiny = $"1/1{new string('0', 900)}";

        string? fault = FaultOf($"DER 2 tiny L {tiny} 0 {{ asm }} -1 tinier L 1 0 {{ lin 1 14 {tiny} }} -1");

        Assert.Contains("absurdly long", fault);
    }

    [Fact]
    public void ACancelledCheckGivesNoVerdict() => Assert.Throws<OperationCanceledException>(() =>
        CertificateCheck.Of(Instance, new MemoryStream(), new CancellationToken(canceled: true)));

    [Fact]
    public void TheCheckerUsesNothingOfOursButThePublicInstanceAndItsReader()
    {
        var ours = typeof(CertificateCheck).Assembly.GetReferencedAssemblies().Where(name => name.Name!.StartsWith("HybridGis", StringComparison.Ordinal));
        var friends = new[] { typeof(Instance), typeof(RequirementRow) }
            .SelectMany(type => type.Assembly.GetCustomAttributes(false).OfType<System.Runtime.CompilerServices.InternalsVisibleToAttribute>());

        Assert.Equal(["HybridGis.Core", "HybridGis.Formats"], ours.Select(name => name.Name).Order());
        Assert.DoesNotContain(friends, friend => friend.AssemblyName.Contains("Checker", StringComparison.Ordinal));
    }

    private static Instance Read(string text) => Reading.Read(text, "instance", new ReadOptions());

    // With other steps in place of the honest ones.
    private static string? FaultOf(string steps) =>
        Certified.Check(Instance, Honest[..Honest.IndexOf("DER", StringComparison.Ordinal)] + steps).Fault;
}
