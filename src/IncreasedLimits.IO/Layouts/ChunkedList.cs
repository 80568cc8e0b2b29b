using System.Collections;

namespace IncreasedLimits.IO.Layouts;

/// <summary>
/// A list that grows by chunks and never copies them, so that its peak memory is its size. Read-only to callers.
/// </summary>
internal sealed class ChunkedList<T> : IReadOnlyList<T>, ICollection<T>
{
    private const int Shift = 14;
    private const int ChunkSize = 1 << Shift;

    private readonly List<T[]> chunks = [new T[64]];

    public int Count { get; private set; }

    public bool IsReadOnly => true;

    public T this[int index] =>
        (uint)index < (uint)Count
            ? chunks[index >> Shift][index & (ChunkSize - 1)]
            : throw new ArgumentOutOfRangeException(nameof(index));

    public void Append(in T item)
    {
        if (Count >> Shift == chunks.Count)
        {
            chunks.Add(GC.AllocateUninitializedArray<T>(ChunkSize));
        }
        else if (Count == chunks[0].Length)
        {
            // Only the first chunk doubles, which keeps a small file small.
            T[] first = chunks[0];
            Array.Resize(ref first, 2 * Count);
            chunks[0] = first;
        }

        chunks[Count >> Shift][Count & (ChunkSize - 1)] = item;
        Count++;
    }

    public bool Contains(T item) => this.Any(other => EqualityComparer<T>.Default.Equals(other, item));

    public void CopyTo(T[] array, int arrayIndex)
    {
        for (int start = 0; start < Count; start += ChunkSize)
        {
            Array.Copy(chunks[start >> Shift], 0, array, arrayIndex + start, Math.Min(ChunkSize, Count - start));
        }
    }

    public IEnumerator<T> GetEnumerator()
    {
        for (int i = 0; i < Count; i++)
        {
            yield return this[i];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    void ICollection<T>.Add(T item) => throw new NotSupportedException();

    void ICollection<T>.Clear() => throw new NotSupportedException();

    bool ICollection<T>.Remove(T item) => throw new NotSupportedException();
}
