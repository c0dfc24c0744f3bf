using System.Diagnostics;
using System.Globalization;

namespace HybridGis.Tests.Support;

/// <summary>Solves an LP or MPS file with GLPK or CBC.</summary>
internal static class OutsideSolver
{
    /// <summary>The proved optimum as the solver states it, and the values of x1 to x<paramref name="vertexCount"/>.</summary>
    public static (double Objective, bool[] Chosen) Solve(string program, string model, int vertexCount)
    {
        string solution = model + ".solution";
        File.Delete(solution);
        bool glpk = program == "glpsol";
        string log = glpk
            ? Run(program, model.Contains(".lp", StringComparison.Ordinal) ? "--lp" : "--freemps", model, "--write", solution)
            : Run(program, model, "solve", "solution", solution);
        Assert.True(File.Exists(solution), log);
        string[][] lines = [.. File.ReadLines(solution).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        string[] summary = lines.Single(line => glpk ? line is ["s", "mip", _, _, "o", _] : line is ["Optimal", ..]);
        bool IsChosen(int vertex) => lines.Any(line => glpk
            ? line is ["j", var column, "1"] && Parse(column) == vertex
            : line is [_, ['x', .. var number], var value, _] && Parse(number) == vertex && Parse(value) > 0.5);
        return (Parse(summary[^1]), [.. Enumerable.Range(1, vertexCount).Select(IsChosen)]);
    }

    private static double Parse(string number) => double.Parse(number, CultureInfo.InvariantCulture);

    private static string Run(string program, params string[] arguments)
    {
        using var process = OutsideProgram.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true });
        string log = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return log;
    }
}
