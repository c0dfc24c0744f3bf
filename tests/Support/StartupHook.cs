/// <summary>
/// Makes a process say when a back end fails, which hgis itself tells only at the end of a run. The runtime calls this
/// when DOTNET_STARTUP_HOOKS names this assembly. It fixes the names, and allows no namespace.
/// </summary>
internal static class StartupHook
{
    public const string BackEndFailed = "event: a back end failed";

    public static void Initialize() => AppDomain.CurrentDomain.FirstChanceException += (_, thrown) =>
    {
        if (thrown.Exception is HybridGis.BackEndException)
            Console.Error.WriteLine(BackEndFailed);
    };
}
