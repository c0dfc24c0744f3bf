using static HybridGis.Formats.ProgramNumbers;

namespace HybridGis.Formats;

/// <summary>Reads MPS, free or fixed, as long as no name holds a blank.</summary>
internal sealed class MpsReader(InstanceSource source) : ProgramReader(source)
{
    // A row that constrains nothing has no entry.
    private readonly Dictionary<string, ProgramRow?> rows = [];
    private readonly HashSet<ProgramColumn> bounded = [];
    private readonly List<(ProgramRow Row, decimal Width)> ranges = [];
    private readonly Dictionary<string, string> setOfSection = [];
    private readonly HashSet<(int, int)> triangle = [];
    private string section = "";
    private string? objective;
    private bool isInteger, isFromGlpk;

    public static bool HasSignature(FileHead head)
    {
        if (head.StartsWith("* " + OwnModelComments.Opening))
            return true;
        string[]? first = head.Records.Find(record => record[0][0] != '*');
        return first is ["NAME" or "ROWS" or "OBJSENSE", ..] && head.Records.Exists(record => record is ["ROWS"]);
    }

    /// <summary>By custom MPS is minimised, but some programs write a maximisation without saying so.</summary>
    protected override ObjectiveSense Sense()
    {
        if (Source.Options.Sense is { } given)
        {
            if (Program.Sense is not null && Program.Sense != given)
                throw new InputException("the file states the opposite sense; leave out `ReadOptions.Sense`");
            return given;
        }

        // GLPK never writes the sense, so its rows are no evidence of a minimum.
        bool isPlain = Program.Sense is not null || Program.Comments.IsOwn || Program.Products.Count > 0;
        if (isPlain || (!isFromGlpk && Program.Rows.Exists(DemandsAChoice)) || !MostVerticesCost())
            return Program.Sense ?? ObjectiveSense.Minimise;
        throw new InputException(
            "the file does not state its sense, and its objective looks like one to maximise; "
            + "add `ReadOptions.Sense = ObjectiveSense.Maximise`, or else `ReadOptions.Sense = ObjectiveSense.Minimise`");
    }

    protected override void ReadLines(LineScanner lines)
    {
        while (lines.TryReadLine(out var bytes))
        {
            string line = Fields.Decode(bytes);
            string[] words = line.Split([' ', '\t', '\u00A0', '\u001A'], StringSplitOptions.RemoveEmptyEntries);
            if (line.StartsWith('*'))
                ReadComment(line[1..]);
            else if (words.Length > 0 && !BeginsSection(words, isIndented: char.IsWhiteSpace(line[0])))
                ReadEntry(words, lines.LineNumber);
        }
    }

    protected override void Finish()
    {
        if (section != "ENDATA")
            throw new InputException("the file has no 'ENDATA', so it looks cut short; get the whole file");

        // Solvers take a whole-number column without bounds for a binary one.
        foreach (var column in Program.Columns.Where(column => column.IsInteger && !bounded.Contains(column)))
            column.Upper = 1;
        ranges.ForEach(AddOtherSide);
        Program.HasEnd = true;
        base.Finish();
    }

    private static ObjectiveSense SenseOf(string word) => word.ToUpperInvariant() switch
    {
        ['M', 'A', 'X', ..] => ObjectiveSense.Maximise,
        ['M', 'I', 'N', ..] => ObjectiveSense.Minimise,
        _ => throw new InputException($"{Fields.Quote(word)} is not a sense; write MAX or MIN"),
    };

    /// <summary>Whether the empty set breaks a row, so that a minimum of costs makes sense.</summary>
    private static bool DemandsAChoice(ProgramRow row) =>
        row.Terms.Count > 1 && (row.Relation == Comparison.Exactly ? row.Limit != 0 : row.Sign * row.Limit < 0);

    /// <summary>Whether a minimum would leave out most vertices whatever the rows say.</summary>
    private bool MostVerticesCost()
    {
        var products = Program.Rows
            .Where(row => row is { Relation: Comparison.AtMost, Limit: > 0 })
            .SelectMany(row => row.Terms)
            .Where(term => term.Coefficient < 0)
            .Select(term => term.Column)
            .ToHashSet();
        var signs = Program.Columns
            .Where((_, place) => !products.Contains(place))
            .Select(column => Math.Sign(column.Objective.Mantissa));
        return signs.Contains(1) && signs.Sum() >= 0;
    }

    // A range makes a row two. An equation reaches out on the side of the range's sign.
    private void AddOtherSide((ProgramRow Row, decimal Width) range)
    {
        var (row, width) = range;
        bool isLowerEnd = row.Relation == Comparison.AtLeast || (row.Relation == Comparison.Exactly && width >= 0);
        row.Relation = isLowerEnd ? Comparison.AtLeast : Comparison.AtMost;
        decimal otherEnd = Sum(row.Limit, isLowerEnd ? Math.Abs(width) : -Math.Abs(width));
        Program.Rows.Add(row.With(ProgramRow.Mirrored(row.Relation), otherEnd));
    }

    // PuLP notes the sense in a comment.
    private void ReadComment(string comment)
    {
        Program.Comments.Add(comment);
        isFromGlpk |= comment.StartsWith(" Non-zeros:  ", StringComparison.Ordinal);
        if (comment.StartsWith("SENSE:", StringComparison.Ordinal))
            Program.Sense = SenseOf(comment["SENSE:".Length..].Trim());
    }

    private bool BeginsSection(string[] words, bool isIndented)
    {
        string keyword = words[0].ToUpperInvariant();
        bool isPlain = words.Length == 1 && keyword
            is "ROWS" or "COLUMNS" or "RHS" or "RANGES" or "BOUNDS" or "QUADOBJ" or "QMATRIX" or "LAZYCONS" or "ENDATA";
        bool isOpening = keyword is "NAME" or "OBJSENSE" && (section is "" or "NAME" or "OBJSENSE" || !isIndented);
        bool isForeign = !isIndented && keyword
            is "SOS" or "SETS" or "INDICATORS" or "QCMATRIX" or "QSECTION" or "CSECTION"
            or "GENCONS" or "PWLOBJ" or "USERCUTS" or "OBJNAME";
        if (isForeign)
            throw new InputException($"it has the section {keyword}, {NoInstance}");
        if (!isPlain && !isOpening)
            return false;
        if (section == "ENDATA")
            throw new InputException("text follows 'ENDATA'; keep one model in a file");
        section = keyword;
        if (keyword == "OBJSENSE" && words.Length > 1)
            Program.Sense = SenseOf(words[1]);
        return true;
    }

    private void ReadEntry(string[] words, long line)
    {
        switch (section, words)
        {
            case ("OBJSENSE", [var sense]):
                Program.Sense = SenseOf(sense);
                break;
            case ("ROWS" or "LAZYCONS", [var kind, var name]):
                ReadRow(kind.ToUpperInvariant(), name, line);
                break;
            case ("COLUMNS", [_, "'MARKER'", var marker]):
                if (marker is not ("'INTORG'" or "'INTEND'"))
                    throw new InputException($"it has the marker {Fields.Quote(marker.Trim('\''))}, {NoInstance}");
                isInteger = marker == "'INTORG'";
                break;
            case ("COLUMNS", { Length: 3 or 5 }):
                int column = Program.Column(words[0]);
                Program.Columns[column].IsInteger |= isInteger;
                for (int place = 1; place < words.Length; place += 2)
                    ReadCoefficient(column, words[place], words[place + 1]);
                break;

            // The name of the set of limits is optional.
            case ("RHS" or "RANGES", { Length: >= 2 and <= 5 }):
                if (words.Length % 2 == 1)
                    KeepToOneSet(words[0]);
                for (int place = words.Length % 2; place < words.Length; place += 2)
                    ReadLimit(words[place], words[place + 1]);
                break;
            case ("BOUNDS", { Length: >= 2 and <= 4 }):
                ReadBound(words);
                break;
            case ("QUADOBJ" or "QMATRIX", [var first, var second, var value]):
                ReadProduct(Known(first), Known(second), value);
                break;
            default:
                throw new InputException(section.Length == 0
                    ? "an MPS file starts with 'NAME' or 'ROWS'; add that line, or leave out `ReadOptions.Format`"
                    : $"the line does not fit the section {section}; "
                        + "write the model in free MPS, with no blanks in its names");
        }
    }

    private void ReadRow(string kind, string name, long line)
    {
        var row = kind == "N" ? null : new ProgramRow(name, line)
        {
            Relation = kind switch
            {
                "L" => Comparison.AtMost,
                "G" => Comparison.AtLeast,
                "E" => Comparison.Exactly,
                _ => throw new InputException($"{Fields.Quote(kind)} is not a kind of row; write N, L, G or E"),
            },
        };
        if (!rows.TryAdd(name, row))
            throw new InputException($"two rows have the name {Fields.Quote(name)}; give each its own");
        if (row is not null)
        {
            Program.Rows.Add(row);
            return;
        }

        objective ??= name;
        if (objective != name)
            Assembler.Warn($"ignored the second objective, {Fields.Quote(name)}");
    }

    private void ReadCoefficient(int column, string row, string value)
    {
        if (row == objective)
            Program.Columns[column].AddToObjective(value);
        else
            Row(row)?.Terms.Add(new Term(column, Parse(value)));
    }

    private void ReadLimit(string row, string value)
    {
        if (section == "RANGES")
        {
            var ranged = Row(row) ?? throw new InputException("an objective has a range; remove it");
            ranges.Add((ranged, ParseLimit(value)));
        }
        else if (row == objective)
        {
            // Like any right-hand side it has changed sides, except in the files of GLPK.
            Program.Constant = isFromGlpk ? Parse(value) : -Parse(value);
        }
        else
        {
            Row(row)?.Limit = ParseLimit(value);
        }
    }

    // Both sections give Q for x'Qx / 2: QUADOBJ one triangle, and QMATRIX all of it.
    private void ReadProduct(int first, int second, string value)
    {
        var entry = Fields.ParseNumber(value, "coefficient");
        bool isHalved = section == "QMATRIX" || first == second;
        if (!isHalved && triangle.Add((first, second)) && triangle.Contains((second, first)))
        {
            throw new InputException(
                "QUADOBJ lists a product in both orders, which solvers read differently; "
                + "list it once, or rename the section QMATRIX if it holds the whole matrix");
        }

        Program.Products.Add((first, second, isHalved ? entry.Half : entry));
    }

    // Some solvers take the first set, and others merge them all.
    private void KeepToOneSet(string name)
    {
        if (!setOfSection.TryAdd(section, name) && setOfSection[section] != name)
        {
            throw new InputException(
                $"{section} has a second set, {Fields.Quote(name)}; remove it, or give both one name if they belong together");
        }
    }

    // The name of the set of bounds is optional too.
    private void ReadBound(string[] words)
    {
        string kind = words[0].ToUpperInvariant();
        bool hasValue = kind is not ("BV" or "FR" or "MI" or "PL")
            || words.Length == 4
            || (words.Length == 3 && !Program.TryFindColumn(words[2], out _));
        if (words.Length == (hasValue ? 4 : 3))
            KeepToOneSet(words[1]);
        var column = Program.Columns[Known(words[hasValue ? ^2 : ^1])];
        decimal value = hasValue ? ParseLimit(words[^1]) : 0;
        bounded.Add(column);
        column.IsInteger |= kind is "BV" or "UI" or "LI";
        (column.Lower, column.Upper) = kind switch
        {
            "UP" or "UI" => (column.Lower, value),
            "LO" or "LI" => (value, column.Upper),
            "FX" => (value, value),
            "BV" => (0, 1),
            "FR" => (-Infinity, Infinity),
            "MI" => (-Infinity, column.Upper),
            "PL" => (column.Lower, Infinity),
            _ => throw new InputException(
                $"the column {Fields.Quote(column.Name)} has a bound of the kind {Fields.Quote(kind)}, {NoInstance}"),
        };
    }

    private ProgramRow? Row(string name) => rows.TryGetValue(name, out var row)
        ? row
        : throw new InputException($"there is no row {Fields.Quote(name)}; add it to ROWS, or correct the name");

    private int Known(string name) => Program.TryFindColumn(name, out int column)
        ? column
        : throw new InputException($"there is no column {Fields.Quote(name)}; add it to COLUMNS, or correct the name");
}
