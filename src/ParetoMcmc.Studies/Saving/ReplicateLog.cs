using System.Buffers.Binary;
using System.Numerics;
using System.Text;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Studies;

/// <summary>
/// A shard's file: a header line, then a record for each task in order. A record is its length, its task and
/// outcomes, and a CRC-32C. Whatever follows the last sound record is unfinished work, and is done again.
/// </summary>
internal sealed class ReplicateLog(Stream file, string header, long firstTask)
{
    private const int FrameBytes = 2 * sizeof(uint);

    private readonly byte[] headerBytes = Encoding.UTF8.GetBytes(header + "\n");
    private long soundLength;

    /// <summary>The first task that the file does not hold.</summary>
    public long NextTask { get; private set; } = firstTask;

    /// <summary>Reads every sound record.</summary>
    /// <exception cref="InputException">The file belongs to another run or shard.</exception>
    public void Read(string name, Action<Outcome[]>? accept = null)
    {
        long size = file.Length;
        var reader = new BinaryReader(new BufferedStream(file, 1 << 16));
        byte[] found = reader.ReadBytes(headerBytes.Length);

        // A power cut can leave a new file at its full length but holding only zeros.
        if (!headerBytes.AsSpan().StartsWith(found.AsSpan().TrimEnd((byte)0)))
        {
            throw new InputException($"'{name}' is not this shard of this run, so it cannot be mixed in. Move it away.");
        }

        soundLength = found.AsSpan().SequenceEqual(headerBytes) ? found.Length : 0;
        while (soundLength > 0 && size - soundLength >= FrameBytes + sizeof(long))
        {
            int length = reader.ReadInt32();
            if (length < sizeof(long) || length > size - soundLength - FrameBytes)
            {
                return;
            }

            byte[] payload = reader.ReadBytes(length);
            if (reader.ReadUInt32() != Checksum(payload) || BinaryPrimitives.ReadInt64LittleEndian(payload) != NextTask)
            {
                return;
            }

            accept?.Invoke(Decode(payload));
            soundLength += length + FrameBytes;
            NextTask++;
        }
    }

    /// <summary>After <see cref="Read"/>, cuts off what is not sound.</summary>
    public void PrepareToAppend()
    {
        file.SetLength(soundLength);
        file.Position = soundLength;
        if (soundLength == 0)
        {
            file.Write(headerBytes);
        }
    }

    public void Append(Outcome[] outcomes)
    {
        using var record = new MemoryStream();
        using var writer = new BinaryWriter(record, Encoding.UTF8);
        writer.Write(0);
        writer.Write(NextTask);
        writer.Write(outcomes.Length);
        foreach (Outcome outcome in outcomes)
        {
            writer.Write((byte)outcome.Ending);
            writer.Write(outcome.Cause);
            writer.Write(outcome.Values.Length);
            Array.ForEach(outcome.Values, writer.Write);
        }

        int length = (int)record.Length - sizeof(int);
        BinaryPrimitives.WriteInt32LittleEndian(record.GetBuffer(), length);
        writer.Write(Checksum(record.GetBuffer().AsSpan(sizeof(int), length)));
        record.WriteTo(file);
        NextTask++;
    }

    private static Outcome[] Decode(byte[] payload)
    {
        using var reader = new BinaryReader(new MemoryStream(payload, sizeof(long), payload.Length - sizeof(long)));
        var outcomes = new Outcome[reader.ReadInt32()];
        for (int i = 0; i < outcomes.Length; i++)
        {
            (Ending ending, string cause) = ((Ending)reader.ReadByte(), reader.ReadString());
            double[] values = new double[reader.ReadInt32()];
            for (int j = 0; j < values.Length; j++)
            {
                values[j] = reader.ReadDouble();
            }

            outcomes[i] = new Outcome(ending, values, cause);
        }

        return outcomes;
    }

    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte each in bytes)
        {
            crc = BitOperations.Crc32C(crc, each);
        }

        return ~crc;
    }
}
