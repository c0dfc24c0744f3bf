using System.Text;
using HybridGis.Checker;
using HybridGis.Checker.Vipr;
using HybridGis.Exact.Certificates;
using HybridGis.Tests.Formats;
using Term = HybridGis.Checker.Vipr.Term;

namespace HybridGis.Tests.Checker;

/// <summary>The limits on the memory of the VIPR checker. <see cref="CheckerTests"/> has those on counts and single numbers.</summary>
public sealed class ViprLimitTests
{
    private static readonly string LongNumber = new('9', 999);

    [Theory]
    [InlineData(1_000_000, true)]
    [InlineData(100, false)]
    public void RowsInUseCannotPileUp(int lifetime, bool isRefused)
    {
        var kept = new KeptRows(ProgramOf(1000));
        var number = new Rational(System.Numerics.BigInteger.One << 3000);
        var fact = new Fact(new Constraint([.. Enumerable.Range(0, 1000).Select(variable => new Term(variable, number))], Constraint.AtMost, 0), []);

        // Each row takes 380,000 bytes.
        var flaw = Record.Exception(() => Array.ForEach(Graph.Sequence(500), index => kept.Keep(index, fact, index + lifetime)));

        Assert.Equal(isRefused ? "the constraints that are still in use pass the limit of 160200000 bytes" : null, flaw?.Message);
    }

    [Fact]
    public void AKeptRowComesBackUnchanged()
    {
        var program = ProgramOf(300);
        var kept = new KeptRows(program);
        var random = new Random(1);
        Rational Draw()
        {
            var numerator = ((System.Numerics.BigInteger.One << random.Next(70)) - random.Next(2)) * (random.Next(2) == 0 ? -1 : 1);
            return new Rational(numerator, random.Next(3) == 0 ? random.Next(1, 1000) : 1);
        }

        for (int index = 0; index < 500; index++)
        {
            Term[] terms = [.. Enumerable.Range(0, 300).Where(_ => random.Next(100) == 0).Select(variable => new Term(variable, Draw()))];
            var row = new Constraint(index % 10 == 0 ? program.Objective : terms, random.Next(-1, 2), Draw());
            int[] assumptions = [.. Enumerable.Range(0, index % 3).Select(_ => random.Next())];

            kept.Keep(index, new Fact(row, assumptions), lastUse: index + 1 + random.Next(9));

            var (back, restsOn) = kept.Get(index);
            Assert.Equal(row.Terms, back.Terms);
            Assert.Equal((row.Sense, row.Limit), (back.Sense, back.Limit));
            Assert.Equal(assumptions, restsOn);
        }

        Assert.Contains("after its last use", Assert.Throws<Flaw>(() => kept.Get(490)).Message);
    }

    [Fact]
    public void ASumCannotGiveEveryVariableALongNumber()
    {
        const int Vertices = 25_000;
        string steps = $"RTP range -inf 0 SOL 0 DER 2 all L 0 OBJ {{ asm }} -1 long L 0 0 {{ lin 1 {2 * Vertices} {LongNumber} }} -1";

        Assert.Contains("absurdly long together", Certified.Check(Free(Vertices), Statement(Vertices) + steps).Fault);
    }

    [Fact]
    public void NorCanAList()
    {
        const int Vertices = 25_000;
        string terms = string.Join(' ', Enumerable.Range(0, Vertices).Select(vertex => $"{vertex} {LongNumber}"));

        var flaw = Assert.Throws<Flaw>(() => Constraint.ReadTerms(TokensOf($"{Vertices} {terms}"), Vertices));

        Assert.Contains("absurdly long together", flaw.Message);
    }

    [Fact]
    public void TheAssumptionsOfASumAreCountedAsItIsRead()
    {
        var rows = Enumerable.Range(2, 1100);
        string assumed = string.Concat(rows.Select(_ => "a L 0 0 { asm } -1 "));
        string sum = $"all L 0 0 {{ lin 1101 {string.Concat(rows.Select(row => $"{row} 1 "))}";

        Assert.Contains("absurdly many", Certified.Check(Free(1), $"{Statement(1)} RTP infeas SOL 0 DER 1101 {assumed}{sum}").Fault);
    }

    [Theory]
    [InlineData(160, true)]
    [InlineData(161, false)]
    public void TheWriterKnowsTheCapacity(int rowsAtOnce, bool fits)
    {
        var uses = new RowUses(firstRow: 0);
        for (int row = 0; row < 1000; row++)
        {
            if (row >= rowsAtOnce - 1)
                uses.Use(row - rowsAtOnce + 1);
            uses.Add(1_000_000);
        }

        Assert.Equal(fits, uses.FitsChecker());
    }

    private static Instance Free(int vertices) => Reading.Read($"p edge {vertices} 0\n", "free", new ReadOptions());

    private static Tokens TokensOf(string text) => new(new MemoryStream(Encoding.ASCII.GetBytes(text)), CancellationToken.None);

    private static StatedProgram ProgramOf(int vertices) => new(TokensOf(Statement(vertices)["VER".Length..]), Free(vertices));

    // The program of some vertices with the profit 1 and no edges.
    private static string Statement(int vertices)
    {
        string Each(Func<int, string> text) => string.Join(' ', Enumerable.Range(0, vertices).Select(text));
        return $"VER 1.0 VAR {vertices} {Each(_ => "x")} INT {vertices} {Each(vertex => $"{vertex}")} OBJ max {vertices} {Each(vertex => $"{vertex} 1")} "
            + $"CON {2 * vertices} 0 {Each(vertex => $"c G 0 1 {vertex} 1 c L 1 1 {vertex} 1")} ";
    }
}
