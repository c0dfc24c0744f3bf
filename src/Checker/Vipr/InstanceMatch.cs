using static System.FormattableString;

namespace HybridGis.Checker.Vipr;

/// <summary>
/// Checks that a program is an instance's textbook program. Its first variables are the vertices' x, in their order, and
/// each other one is the y of a removable edge. Every constraint must be one of
/// <code>
/// z >= 0,  z &lt;= 1                          for any variable
/// x_u + x_v &lt;= 1                           for a permanent edge
/// x_u + x_v - y &lt;= 1,  y - x_u &lt;= 0        for a removable edge
/// sum of amount x &lt;= limit                 for a row of a requirement, just as <see cref="Row.Of"/> gives it
/// </code>
/// Every feasible set meets these with y = x_u x_v, and the objective is then its net benefit. So a bound on the program
/// is a bound on the instance. None may be missing either, except those that hold a y on the side where it does not press.
/// </summary>
internal sealed class InstanceMatch
{
    private readonly Instance instance;
    private readonly int vertices;
    private readonly bool[] hasLowerBound, hasUpperBound, paysIfBoth;
    private readonly HashSet<(int, int)> forbidden = [];
    private readonly HashSet<Row> unstated;

    // For each variable: the vertices that its constraints join it to, and those of them that it cannot exceed.
    private readonly SortedSet<int>?[] ends, neededEnds;

    public InstanceMatch(Instance instance, int variables)
    {
        this.instance = instance;
        vertices = instance.VertexCount;
        if (variables < vertices)
            throw Differs("it has fewer variables than the instance has vertices");
        unstated = Row.Of(instance);
        hasLowerBound = new bool[variables];
        hasUpperBound = new bool[variables];
        paysIfBoth = new bool[variables];
        ends = new SortedSet<int>?[variables];
        neededEnds = new SortedSet<int>?[variables];
    }

    /// <summary>The rows of the requirements that no constraint has stated yet.</summary>
    public int UnstatedRows => unstated.Count;

    /// <summary>Takes each constraint as it is read, so that a foreign one is never kept.</summary>
    public void Note(Constraint constraint, int index)
    {
        if (!TryNoteRequirement(constraint) && !TryNote(constraint))
            throw Differs(Invariant($"constraint {index} is none of the textbook program's, and no row of the requirements"));
    }

    /// <summary>Checks the objective, and that no constraint is missing.</summary>
    public void Finish(Term[] objective)
    {
        if (hasLowerBound.Contains(false) || hasUpperBound.Contains(false))
            throw Differs("a variable lacks a bound");
        var coefficients = new Rational[ends.Length];
        foreach (var (variable, coefficient) in objective)
            coefficients[variable] = coefficient;
        CheckProfits(coefficients);
        CheckPermanentEdges();
        CheckRemovableEdges(coefficients);
        if (unstated.Count > 0)
            throw Differs("it lacks a row of the requirements");
    }

    private static Flaw Differs(string how) => new(how) { Place = "its program is not this instance" };

    // A row counts once. If it has the form of an edge too, that edge must be stated again.
    private bool TryNoteRequirement(Constraint row) =>
        unstated.Count > 0 && row is { Sense: Constraint.AtMost, Limit.IsWhole: true }
        && Array.TrueForAll(row.Terms, term => term.Coefficient.IsWhole)
        && unstated.Remove(new Row(Array.ConvertAll(row.Terms, term => (term.Variable, term.Coefficient.Numerator)), row.Limit.Numerator));

    // The terms are by ascending variable, so those of the vertices come first.
    private bool TryNote(Constraint row)
    {
        bool Is(int sense, int limit, params Rational[] coefficients) =>
            row.Sense == sense && row.Limit == limit && row.Terms.Select(term => term.Coefficient).SequenceEqual(coefficients);

        int[] variables = Array.ConvertAll(row.Terms, term => term.Variable);
        int xCount = variables.Count(variable => variable < vertices);
        if (Is(Constraint.AtLeast, 0, 1))
        {
            hasLowerBound[variables[0]] = true;
        }
        else if (Is(Constraint.AtMost, 1, 1))
        {
            hasUpperBound[variables[0]] = true;
        }
        else if (xCount == 2 && Is(Constraint.AtMost, 1, 1, 1))
        {
            forbidden.Add((variables[0], variables[1]));
        }
        else if (xCount == 2 && Is(Constraint.AtMost, 1, 1, 1, -1))
        {
            paysIfBoth[variables[2]] = true;
            (ends[variables[2]] ??= []).UnionWith(variables[..2]);
        }
        else if (xCount == 1 && (Is(Constraint.AtMost, 0, -1, 1) || Is(Constraint.AtLeast, 0, 1, -1)))
        {
            (ends[variables[1]] ??= []).Add(variables[0]);
            (neededEnds[variables[1]] ??= []).Add(variables[0]);
        }
        else
        {
            return false;
        }

        return true;
    }

    private void CheckProfits(Rational[] coefficients)
    {
        for (int vertex = 0; vertex < vertices; vertex++)
        {
            decimal profit = instance.Profit(vertex);
            var stated = coefficients[vertex];
            if (stated != Rational.Of(profit))
                throw Differs(Invariant($"vertex {instance.Label(vertex)} has the profit {profit}, and not {stated}"));
        }
    }

    private void CheckPermanentEdges()
    {
        foreach (var (first, second) in instance.PermanentEdges)
        {
            if (!forbidden.Remove((first, second)))
                throw Differs($"it lacks the permanent edge {Between(first, second)}");
        }

        foreach (var (first, second) in forbidden)
            throw Differs($"the instance has no permanent edge {Between(first, second)}");
    }

    private void CheckRemovableEdges(Rational[] coefficients)
    {
        Dictionary<(int, int), int> variableOf = [];
        for (int variable = vertices; variable < ends.Length; variable++)
        {
            if (ends[variable] is not { Count: 2 } pair || !variableOf.TryAdd((pair.Min, pair.Max), variable))
                throw Differs(Invariant($"variable {variable} stands for no edge of its own"));
        }

        foreach (var (first, second, penalty) in instance.RemovableEdges)
        {
            bool isStated = variableOf.Remove((first, second), out int variable);
            if ((isStated ? coefficients[variable] : 0) != Rational.Of(-penalty))
                throw Differs(Invariant($"it does not give the edge {Between(first, second)} its penalty of {penalty}"));
            if ((penalty > 0 && !paysIfBoth[variable]) || (penalty < 0 && neededEnds[variable]?.Count != 2))
                throw Differs($"it lacks a constraint of the removable edge {Between(first, second)}");
        }

        foreach (var (first, second) in variableOf.Keys)
            throw Differs($"the instance has no removable edge {Between(first, second)}");
    }

    private string Between(int first, int second) => $"between {instance.Label(first)} and {instance.Label(second)}";
}
