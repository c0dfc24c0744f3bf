namespace HybridGis.Reduce.Flow;

/// <summary>Tarjan's strongly connected components of a residual network, without recursion.</summary>
internal static class StrongComponents
{
    /// <summary>Numbers each node's component from 1, such that no arc leads to a higher number.</summary>
    public static int[] Of(FlowNetwork network)
    {
        int count = network.NodeCount, visited = 0, finished = 0, waitingCount = 0;
        int[] components = new int[count], arrivals = new int[count], lows = new int[count], waiting = new int[count], path = new int[count];
        int[] cursors = network.Starts[..^1];
        for (int root = 0; root < count; root++)
        {
            path[0] = root;
            for (int depth = arrivals[root] == 0 ? 0 : -1; depth >= 0;)
            {
                int node = path[depth];
                if (arrivals[node] == 0)
                    arrivals[waiting[waitingCount++] = node] = lows[node] = ++visited;
                if (cursors[node] < network.Starts[node + 1])
                {
                    int arc = cursors[node]++, head = network.Heads[arc];
                    if (network.Residuals[arc] > 0 && arrivals[head] == 0)
                        path[++depth] = head;
                    else if (network.Residuals[arc] > 0 && components[head] == 0)
                        lows[node] = Math.Min(lows[node], arrivals[head]);
                    continue;
                }

                finished += lows[node] == arrivals[node] ? 1 : 0;
                while (lows[node] == arrivals[node] && components[node] == 0)
                    components[waiting[--waitingCount]] = finished;
                if (--depth >= 0)
                    lows[path[depth]] = Math.Min(lows[path[depth]], lows[node]);
            }
        }

        return components;
    }
}
