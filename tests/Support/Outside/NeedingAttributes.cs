using System.Reflection;
using Xunit.Abstractions;
using Xunit.Sdk;

[assembly: HybridGis.Tests.Support.DeclaredNeeds]

namespace HybridGis.Tests.Support;

internal interface INeeding : ITraitAttribute
{
    Need Needs { get; }
}

/// <summary>A fact that is skipped, before it begins and with the reason, on a machine that lacks what it needs.</summary>
[AttributeUsage(AttributeTargets.Method)]
[TraitDiscoverer("HybridGis.Tests.Support.NeedsTrait", "HybridGis.Tests")]
internal sealed class FactNeedingAttribute : FactAttribute, INeeding
{
    public FactNeedingAttribute(Need needs) => (Needs, Skip) = (needs, Supply.Lack(needs));

    public Need Needs { get; }
}

/// <summary>The same for a theory.</summary>
[AttributeUsage(AttributeTargets.Method)]
[TraitDiscoverer("HybridGis.Tests.Support.NeedsTrait", "HybridGis.Tests")]
internal sealed class TheoryNeedingAttribute : TheoryAttribute, INeeding
{
    public TheoryNeedingAttribute(Need needs) => (Needs, Skip) = (needs, Supply.Lack(needs));

    public Need Needs { get; }
}

/// <summary>Remembers, for each test, the needs that its attribute names.</summary>
[AttributeUsage(AttributeTargets.Assembly)]
internal sealed class DeclaredNeedsAttribute : BeforeAfterTestAttribute
{
    private static readonly AsyncLocal<Need> Declared = new();

    public static Need OfThisTest => Declared.Value;

    public override void Before(MethodInfo methodUnderTest) =>
        Declared.Value = methodUnderTest.GetCustomAttributes().OfType<INeeding>().SingleOrDefault()?.Needs ?? Need.Nothing;
}

/// <summary>Lets <c>--filter Needs=Program</c> select the tests that use an outside program.</summary>
public sealed class NeedsTrait : ITraitDiscoverer
{
    public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute)
    {
        var needs = traitAttribute.GetNamedArgument<Need>(nameof(INeeding.Needs));
        return Supply.Of(needs).Any(supply => supply.Programs.Length > 0) ? [new("Needs", "Program")] : [];
    }
}
