namespace HybridGis.Tests.Checker;

/// <summary>A certificate written by hand, and for each thing that the checker must guard against, a change that does just that.</summary>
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

    private static readonly Instance Instance = InstanceFile.Read(
        new MemoryStream("p edge 3 1 2\nn 1 5\nn 2 4\nn 3 2\ne 1 3\nnot_e 1 2 2\nnot_e 2 3 -0.5\n"u8.ToArray()), "three");

    [Theory]
    [InlineData("", "", 7)]
    [InlineData("range 7 7", "range 6 22/3", 7.3333333333)]
    [InlineData("uns 15 14 18 16", "uns 18 16 15 14", 7)]
    public void AnHonestCertificateIsValid(string old, string changed, double bound)
    {
        var check = Certified.Check(Instance, old.Length == 0 ? Honest : Honest.Replace(old, changed));

        Assert.Equal((null, 7), (check.Fault, check.Value));
        Assert.InRange(check.Bound!.Value, (decimal)bound, (decimal)bound + 1e-9m);
    }

    [Theory]
    [InlineData("VER 1.0", "VER 2.0", "the version")]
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
    [InlineData("CON 14 10", "CON 15 10 more L 9 OBJ", "more terms than any")]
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
    public void EachFlawIsNamed(string old, string changed, string fault)
    {
        Assert.Contains(old, Honest);

        Assert.Contains(fault, Certified.Check(Instance, Honest.Replace(old, changed)).Fault);
    }

    [Theory]
    [InlineData("L 1/2 1 2 1", "G 3/2 1 2 1")]
    [InlineData("L 0 1 2 1/2", "G 1 1 2 1/2")]
    [InlineData("L 0 1 2 1", "G 1 1 1 1")]
    [InlineData("E 0 1 2 1", "G 1 1 2 1")]
    [InlineData("L 0 1 2 1", "E 1 1 2 1")]
    public void OnlyASplitOfWholeNumbersCoversAllSolutions(string low, string high)
    {
        string steps = $"DER 3 low {low} {{ asm }} -1 high {high} {{ asm }} -1 any G 0 1 0 1 {{ uns 0 14 0 15 }} -1";

        Assert.Contains("do not cover", Certified.Check(Instance, Honest[..Honest.IndexOf("DER", StringComparison.Ordinal)] + steps).Fault);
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
    public void TheCheckerUsesNothingOfOursButThePublicInstance()
    {
        var ours = typeof(CertificateCheck).Assembly.GetReferencedAssemblies().Where(name => name.Name!.StartsWith("HybridGis", StringComparison.Ordinal));
        var friends = typeof(Instance).Assembly.GetCustomAttributes(false).OfType<System.Runtime.CompilerServices.InternalsVisibleToAttribute>();

        Assert.Equal("HybridGis.Core", Assert.Single(ours).Name);
        Assert.DoesNotContain(friends, friend => friend.AssemblyName.Contains("Checker", StringComparison.Ordinal));
    }
}
