using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>
/// A graph as instructions that each work on a strip of points. Choosing the instruction costs little beside 64 operations,
/// so this runs nearly as fast as compiled code, where compiling an unrolled loop would take longer than the run.
/// </summary>
internal sealed class StripProgram
{
    private readonly List<Instruction> instructions = [];
    private readonly Stack<int> free = [];
    private readonly int[] registerOf;
    private readonly int[] uses;
    private readonly bool[] isFused;
    private readonly int[] outputs;

    /// <param name="inputs">The graph's first nodes. Each has the register of its own number.</param>
    /// <param name="roots">What to compute.</param>
    /// <param name="stages">Parts of the roots, in an order that keeps few values alive at once.</param>
    public StripProgram(Node[] inputs, Node[] roots, List<Node> stages)
    {
        int count = roots[0].Graph.Count;
        (registerOf, uses, isFused, Registers) = (new int[count], new int[count], new bool[count], inputs.Length);
        List<Node> order = Order([.. stages, .. roots]);
        Array.ForEach(roots, Use);
        Array.ForEach(inputs, input => (registerOf[input.Id], uses[input.Id]) = (input.Id, int.MaxValue));
        foreach (Node node in order)
        {
            if (node.Op is Op.Add or Op.Subtract && !node.A!.IsConstant && !node.B!.IsConstant && Fusible(node) is { } product)
            {
                isFused[product.Id] = true;
            }
        }

        foreach (Node node in order)
        {
            if (node.A is not null && !isFused[node.Id])
            {
                registerOf[node.Id] = Emit(node);
            }
        }

        outputs = Array.ConvertAll(roots, Hold);
    }

    private enum Code
    {
        Fill,
        Linear,
        LinearSum,
        Product,
        ProductSum,
        Quotient,
        Function,
    }

    public int Registers { get; private set; }

    /// <summary>The register of a root.</summary>
    public int Output(int root) => outputs[root];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Strip[] registers)
    {
        foreach (ref readonly Instruction step in CollectionsMarshal.AsSpan(instructions))
        {
            ref Strip target = ref registers[step.Target], x = ref registers[step.X];
            switch (step.Code)
            {
                case Code.Fill:
                    target.Fill(step.Shift);
                    break;
                case Code.Linear:
                    target.SetLinear(step.Factor, x, step.Shift);
                    break;
                case Code.LinearSum:
                    target.SetLinear(step.Factor, x, registers[step.Y]);
                    break;
                case Code.Product:
                    target.SetProduct(x, registers[step.Y]);
                    break;
                case Code.ProductSum:
                    target.SetProduct(x, registers[step.Y], registers[step.Z]);
                    break;
                case Code.Quotient:
                    target.SetQuotient(x, registers[step.Y]);
                    break;
                default:
                    StripFunctions.Apply(step.Op, ref target, x, registers[step.Y]);
                    break;
            }
        }
    }

    /// <summary>Lists what some nodes need, depth first and each in turn, and counts how often each is an operand.</summary>
    private List<Node> Order(List<Node> goals)
    {
        List<Node> order = new(uses.Length);
        bool[] isListed = new bool[uses.Length];
        Stack<Node> pending = [];
        foreach (Node goal in goals)
        {
            for (pending.Push(goal); pending.TryPeek(out Node? node);)
            {
                if ((Unlisted(node.A) ?? Unlisted(node.B)) is { } operand)
                {
                    pending.Push(operand);
                }
                else if (!isListed[pending.Pop().Id])
                {
                    isListed[node.Id] = true;
                    order.Add(node);
                    Use(node.A);
                    Use(node.B);
                }
            }
        }

        return order;

        Node? Unlisted(Node? node) => node is null || isListed[node.Id] ? null : node;
    }

    private void Use(Node? node)
    {
        if (node is not null)
        {
            uses[node.Id]++;
        }
    }

    /// <summary>A product that only this sum or difference uses, and that one instruction can do with it.</summary>
    private Node? Fusible(Node sum)
    {
        bool IsLoneProduct(Node node) => node.Op == Op.Multiply && uses[node.Id] == 1;
        if (IsLoneProduct(sum.B!) && (sum.Op == Op.Add || sum.B!.A!.IsConstant))
        {
            return sum.B;
        }

        return sum.Op == Op.Add && IsLoneProduct(sum.A!) ? sum.A : null;
    }

    private int Emit(Node node)
    {
        Node a = node.A!, b = node.B ?? a;
        double sign = node.Op == Op.Subtract ? -1 : 1;
        switch (node.Op)
        {
            case Op.Negate:
                return Add(Code.Linear, [a], factor: -1);
            case Op.Multiply when a.IsConstant:
                return Add(Code.Linear, [b], factor: a.Value);
            case Op.Add or Op.Subtract when a.IsConstant:
                return Add(Code.Linear, [b], sign, a.Value);
            case Op.Subtract when b.IsConstant:
                return Add(Code.Linear, [a], 1, -b.Value);
            case Op.Divide when b.IsConstant && double.IsNormal(1 / b.Value):
                return Add(Code.Linear, [a], 1 / b.Value);
            case Op.Add or Op.Subtract when isFused[a.Id] || isFused[b.Id]:
                (Node product, Node rest) = isFused[b.Id] ? (b, a) : (a, b);
                return product.A!.IsConstant
                    ? Add(Code.LinearSum, [product.B!, rest], sign * product.A.Value)
                    : Add(Code.ProductSum, [product.A, product.B!, rest]);
            case Op.Add or Op.Subtract:
                return Add(Code.LinearSum, [b, a], sign);
            case Op.Multiply or Op.Divide:
                return Add(node.Op == Op.Multiply ? Code.Product : Code.Quotient, [a, b]);
            default:
                return Add(Code.Function, node.B is null ? [a] : [a, b], op: node.Op);
        }
    }

    private int Add(Code code, ReadOnlySpan<Node> operands, double factor = 0, double shift = 0, Op op = default)
    {
        Span<int> held = [0, 0, 0];
        for (int i = 0; i < operands.Length; i++)
        {
            held[i] = Hold(operands[i]);
        }

        for (int i = 0; i < operands.Length; i++)
        {
            if (operands[i].IsConstant || --uses[operands[i].Id] == 0)
            {
                free.Push(held[i]);
            }
        }

        int target = Take();
        instructions.Add(new(code, op, target, held[0], held[1], held[2], factor, shift));
        return target;
    }

    private int Hold(Node node) => node.IsConstant ? Add(Code.Fill, [], shift: node.Value) : registerOf[node.Id];

    private int Take() => free.TryPop(out int register) ? register : Registers++;

    private readonly record struct Instruction(Code Code, Op Op, int Target, int X, int Y, int Z, double Factor, double Shift);
}
