namespace HybridGis.Cli;

/// <summary>
/// The runtime takes longer to load the solver's code than most instances take to solve. Solving a toy on an idle
/// core gets that done while the arguments are parsed and the file is read.
/// </summary>
internal static class WarmUp
{
    public static void Begin()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(Run) { IsBackground = true }.Start();
    }

    private static void Run()
    {
        var options = new SolveOptions { Threads = 1, WorkLimit = 4000 };
        try
        {
            Solver.Solve(Toy(70, 7), options);
            Solver.Solve(Toy(260, 85), options with { Reduce = false });
        }
        catch (OutOfMemoryException)
        {
            // The real run meets the same shortage, and reports it.
        }
    }

    private static Instance Toy(int vertices, int percentOfPairs)
    {
        var random = new Random(0);
        var builder = new InstanceBuilder();
        for (int vertex = 0; vertex < vertices; vertex++)
        {
            builder.AddVertex(30 + random.Next(70));
            for (int other = 0; other < vertex; other++)
            {
                int draw = random.Next(100);
                if (draw < percentOfPairs * 2 / 3)
                    builder.AddPermanentEdge(other, vertex);
                else if (draw < percentOfPairs)
                    builder.AddRemovableEdge(other, vertex, 4);
            }
        }

        return builder.Build();
    }
}
