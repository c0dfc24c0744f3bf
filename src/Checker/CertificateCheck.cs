using System.IO.Compression;
using System.IO.Pipelines;
using HybridGis.Checker;
using static System.FormattableString;

namespace HybridGis;

/// <summary>
/// The verdict on a certificate in the VIPR format: whether its program is the instance, its set is feasible, and its steps
/// prove its bound. The check is in exact arithmetic, and shares no code with the solver.
/// </summary>
public sealed class CertificateCheck
{
    /// <summary>Each solution is tried on every constraint, so their number must be modest. One is enough.</summary>
    private const int MostSolutions = 1000;

    private CertificateCheck()
    {
    }

    /// <summary>Whether the certificate is right, and is about the instance.</summary>
    public bool IsValid => Fault is null;

    /// <summary>The first thing that is wrong, with its place. Null for a valid certificate.</summary>
    public string? Fault { get; private init; }

    /// <summary>The net benefit of its best set, if it is valid.</summary>
    public decimal? Value { get; private init; }

    /// <summary>No feasible set is worth more than this, if it is valid.</summary>
    public decimal? Bound { get; private init; }

    /// <summary>Checks the certificate in a file, which may be compressed with gzip.</summary>
    /// <exception cref="InputException">The file cannot be read, or the instance has requirements.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CertificateCheck OfFile(Instance instance, string path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        try
        {
            using var file = File.OpenRead(path);
            using var content = Unpacked(file);
            return Of(instance, content, cancellationToken);
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"Cannot read the certificate '{path}': its compressed data is damaged.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot read the certificate '{path}': {error.Message}", error);
        }
    }

    /// <summary>Checks the certificate in a stream of plain text, which stays open.</summary>
    /// <exception cref="InputException">The instance has requirements.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CertificateCheck Of(Instance instance, Stream stream, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(stream);
        if (instance.Requirements is [var first, ..])
        {
            throw new InputException(
                $"The instance has requirements, such as \"{first}\", and a certificate cannot state them. "
                + "Check it against the instance that it was made for.");
        }

        var tokens = new Tokens(stream, cancellationToken);
        string? place = null;
        try
        {
            var program = new StatedProgram(tokens, instance);
            place = "its program is not this instance";
            InstanceMatch.Check(program, instance);
            place = null;

            tokens.Expect("RTP"u8);
            tokens.Expect("range"u8);
            var (claimedValue, bound) = (tokens.Number(), tokens.Number());
            decimal value = CheckSolutions(tokens, program, instance, claimedValue);
            new Steps(tokens, program).Check(bound);

            // The program leaves out the constant, which adds the same to every set.
            return new CertificateCheck { Value = value, Bound = (bound + Rational.Of(instance.Constant)).RoundedUp() };
        }
        catch (Flaw flaw)
        {
            return new CertificateCheck { Fault = $"{place ?? Invariant($"line {tokens.Line}")}: {flaw.Message}" };
        }
    }

    // The file may be a pipe, which cannot seek. So a reader holds the first bytes until they are read again.
    private static Stream Unpacked(FileStream file)
    {
        var reader = PipeReader.Create(file, new StreamPipeReaderOptions(bufferSize: 1 << 16));
        var start = reader.ReadAtLeastAsync(2).AsTask().GetAwaiter().GetResult().Buffer;
        bool isCompressed = start.FirstSpan is [0x1f, 0x8b, ..];
        reader.AdvanceTo(start.Start);
        return isCompressed ? new GZipStream(reader.AsStream(), CompressionMode.Decompress) : reader.AsStream();
    }

    // Returns the greatest net benefit among the solutions that reach the claimed value.
    private static decimal CheckSolutions(Tokens tokens, StatedProgram program, Instance instance, Rational claimed)
    {
        tokens.Expect("SOL"u8);
        List<decimal> values = [];
        for (int count = tokens.Below(MostSolutions + 1, "the number of solutions"); count > 0; count--)
        {
            var ones = ReadSolution(tokens, program);
            int broken = program.Constraints.FindIndex(row => !row.Allows(Sum(row.Terms, ones)));
            if (broken >= 0)
                throw new Flaw(Invariant($"a solution breaks constraint {broken}"));

            // The net benefit is at least the objective, which may pay for an edge that is not inside the set.
            decimal? netBenefit = instance.Evaluate(ones.Where(variable => variable < instance.VertexCount));
            Flaw.Unless(netBenefit is not null, "a solution has both ends of a permanent edge");
            if (Sum(program.Objective, ones).Compare(claimed) >= 0)
                values.Add(netBenefit.Value);
        }

        Flaw.Unless(values.Count > 0, "no solution reaches the claimed value");
        return values.Max();
    }

    // Returns the variables that are 1.
    private static HashSet<int> ReadSolution(Tokens tokens, StatedProgram program)
    {
        tokens.SkipName();
        var terms = Constraint.ReadTerms(tokens, program.Variables);
        Flaw.Unless(Array.TrueForAll(terms, term => term.Coefficient == 1), "a solution has a value other than 0 and 1");
        return [.. terms.Select(term => term.Variable)];
    }

    private static Rational Sum(Term[] terms, HashSet<int> ones) =>
        terms.Where(term => ones.Contains(term.Variable)).Aggregate((Rational)0, (sum, term) => sum + term.Coefficient);
}
