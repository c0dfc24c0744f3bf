using System.Text;

namespace HybridGis.Tests.Checker;

/// <summary>Makes and checks certificates in memory.</summary>
internal static class Certified
{
    public static SolveOptions Unhurried { get; } = new() { Threads = 1, TimeLimit = null };

    public static (string Text, decimal Value, decimal Bound) Make(Instance instance, CertifyOptions? options = null)
    {
        using var certificate = Certificate.Make(instance, options ?? new CertifyOptions { Search = Unhurried });
        using var stream = new MemoryStream();
        Assert.Equal(certificate.Write("proof", stream), stream.Length);
        return (Encoding.ASCII.GetString(stream.ToArray()), certificate.Value, certificate.Bound);
    }

    public static CertificateCheck Check(Instance instance, string text) =>
        CertificateCheck.Of(instance, new MemoryStream(Encoding.UTF8.GetBytes(text)));
}
