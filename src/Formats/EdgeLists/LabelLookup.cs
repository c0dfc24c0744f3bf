using HybridGis.Core;
using HybridGis.Core.Building;

namespace HybridGis.Formats;

/// <summary>
/// Finds the vertex of a label. Most labels fit in two words, and a table of those words costs one cache miss where a
/// dictionary of strings costs three. It is only a cache: a label that it lacks goes to the assembler.
/// </summary>
internal sealed class LabelLookup(InstanceAssembler assembler)
{
    private const int LongestLabel = 12, FirstSlots = 1 << 8, MostSlots = 1 << 26, MostProbes = 8;
    private Slot[] slots = new Slot[FirstSlots];

    public int FindOrAdd(ReadOnlySpan<byte> label)
    {
        if (label.Length > LongestLabel || label[0] == 0)
            return assembler.FindOrAddVertex(Fields.Decode(label));
        var (low, high) = (0UL, 0U);
        foreach (byte letter in label)
            (low, high) = ((low << 8) | letter, (high << 8) | (uint)(low >> 56));
        ref var slot = ref SlotOf(low, high);
        if (slot.Low == low && slot.High == high)
            return slot.Vertex;
        int vertex = assembler.FindOrAddVertex(Fields.Decode(label));
        slot = new Slot(low, high, vertex);
        if (2L * assembler.VertexCount > slots.Length && slots.Length < MostSlots)
            Grow();
        return vertex;
    }

    /// <summary>The label's slot, or else an empty one, or else one to take over.</summary>
    private ref Slot SlotOf(ulong low, uint high)
    {
        int place = (int)Rng.Mix(low + Rng.Mix(high)) & (slots.Length - 1);
        for (int probes = 1; probes < MostProbes && !slots[place].IsEmpty; probes++)
        {
            if (slots[place].Low == low && slots[place].High == high)
                break;
            place = (place + 1) & (slots.Length - 1);
        }

        return ref slots[place];
    }

    private void Grow()
    {
        var old = slots;
        slots = new Slot[4 * old.Length];
        foreach (var slot in old)
        {
            if (!slot.IsEmpty)
                SlotOf(slot.Low, slot.High) = slot;
        }
    }

    private readonly record struct Slot(ulong Low, uint High, int Vertex)
    {
        public bool IsEmpty => Low == 0 && High == 0;
    }
}
