using System.Reflection.Emit;

namespace ParetoMcmc.Formulas;

/// <summary>Runs the rows from one to before another. Column j of a table starts at j × stride; memory holds vectors.</summary>
internal unsafe delegate void KernelCode(
    double* shared, double* columns, double* varying, double* stores, double* memory, nint from, nint to, nint stride);

/// <summary>Emits one stretch of a plan as a loop. Values that pass between stretches go through memory.</summary>
internal sealed class KernelEmitter
{
    // The arguments of KernelCode, after the unused target that makes a delegate quickest to call.
    private const short Shared = 1, Columns = 2, Varying = 3, Stores = 4, Memory = 5, Row = 6, End = 7, Stride = 8;

    private readonly KernelPlan plan;
    private readonly Dictionary<Node, int> spilled;
    private readonly Dictionary<Node, LocalBuilder> locals = [];
    private readonly DynamicMethod method;
    private readonly ILGenerator il;
    private readonly VectorInstructions vectors;

    private KernelEmitter(KernelPlan plan, Dictionary<Node, int> spilled)
    {
        (this.plan, this.spilled) = (plan, spilled);
        Type pointer = typeof(double*), index = typeof(nint);
        Type[] parameters = [typeof(object), pointer, pointer, pointer, pointer, pointer, index, index, index];
        method = new DynamicMethod("Formula", null, parameters, typeof(KernelEmitter).Module, skipVisibility: true) { InitLocals = false };
        il = method.GetILGenerator(4096);
        vectors = new VectorInstructions(il, plan.Lanes);
    }

    /// <summary>A comparison is repeated at each use, since the runtime keeps a mask in its own register only until the next instruction.</summary>
    public static bool IsRepeated(Node node) => node.Op is Op.Constant or Op.Input or Op.Less or Op.LessOrEqual or Op.Equal;

    public static KernelCode Emit(KernelPlan plan, List<Node> nodes, List<Connection> outputs, Dictionary<Node, int> spilled) =>
        new KernelEmitter(plan, spilled).Loop(nodes, outputs);

    private KernelCode Loop(List<Node> nodes, List<Connection> outputs)
    {
        List<Connection> totals = outputs.FindAll(output => output.Port != Port.Store);
        List<LocalBuilder> accumulators = totals.ConvertAll(total => Keep(() => LoadVector(Memory, total.Index)));
        Label top = il.DefineLabel();
        il.MarkLabel(top);
        foreach (Node node in nodes)
        {
            locals[node] = Keep(() => Compute(node));
            if (spilled.TryGetValue(node, out int slot))
            {
                StoreVector(slot, locals[node]);
            }
        }

        for (int i = 0; i < totals.Count; i++)
        {
            il.Emit(OpCodes.Ldloc, accumulators[i]);
            Push(totals[i].Node);
            vectors.Apply(totals[i].Port == Port.Sum ? Op.Add : Op.Multiply, 2);
            il.Emit(OpCodes.Stloc, accumulators[i]);
        }

        foreach (Connection store in outputs.FindAll(output => output.Port == Port.Store))
        {
            Cell(Stores, store.Index);
            Push(store.Node);
            il.Emit(OpCodes.Stobj, vectors.Vector);
        }

        Offset(Row, plan.RowsInLanes ? plan.Lanes : 1);
        il.Emit(OpCodes.Starg, Row);
        il.Emit(OpCodes.Ldarg, Row);
        il.Emit(OpCodes.Ldarg, End);
        il.Emit(OpCodes.Blt, top);
        for (int i = 0; i < totals.Count; i++)
        {
            StoreVector(totals[i].Index, accumulators[i]);
        }

        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<KernelCode>(null);
    }

    private LocalBuilder Keep(Action push)
    {
        push();
        LocalBuilder local = il.DeclareLocal(vectors.Vector);
        il.Emit(OpCodes.Stloc, local);
        return local;
    }

    private void Compute(Node node)
    {
        if (node is { Op: Op.Select, A: { } condition })
        {
            bool isComparison = condition.Op is Op.Less or Op.LessOrEqual or Op.Equal;
            Push(isComparison ? condition.A! : condition);
            if (isComparison)
            {
                Push(condition.B!);
            }
            else
            {
                vectors.Constant(0);
            }

            vectors.Compare(isComparison ? condition.Op : Op.Equal);
            Push(isComparison ? node.B! : node.C!);
            Push(isComparison ? node.C! : node.B!);
            vectors.Apply(Op.Select, 3);
            return;
        }

        int operands = 0;
        foreach (Node? operand in (ReadOnlySpan<Node?>)[node.A, node.B, node.C])
        {
            if (operand is not null)
            {
                Push(operand);
                operands++;
            }
        }

        vectors.Apply(node.Op, operands);
    }

    private void Push(Node node)
    {
        if (locals.TryGetValue(node, out LocalBuilder? local))
        {
            il.Emit(OpCodes.Ldloc, local);
        }
        else if (spilled.TryGetValue(node, out int slot))
        {
            LoadVector(Memory, slot);
        }
        else if (node.IsConstant)
        {
            vectors.Constant(node.Value);
        }
        else if (node.Op == Op.Input)
        {
            Read(plan.Inputs[node]);
        }
        else
        {
            Compute(node);
        }
    }

    private void Read(Connection input)
    {
        if (input.Port == Port.Shared)
        {
            Offset(Shared, input.Index * sizeof(double) * (plan.RowsInLanes ? 1 : LaneFunction.MostPoints));
        }
        else
        {
            Cell(input.Port == Port.Column ? Columns : Varying, input.Index);
        }

        if (plan.RowsInLanes == (input.Port == Port.Shared))
        {
            il.Emit(OpCodes.Ldind_R8);
            vectors.Broadcast();
        }
        else
        {
            il.Emit(OpCodes.Ldobj, vectors.Vector);
        }
    }

    private void LoadVector(short argument, int slot)
    {
        Offset(argument, slot * plan.Lanes * sizeof(double));
        il.Emit(OpCodes.Ldobj, vectors.Vector);
    }

    private void StoreVector(int slot, LocalBuilder value)
    {
        Offset(Memory, slot * plan.Lanes * sizeof(double));
        il.Emit(OpCodes.Ldloc, value);
        il.Emit(OpCodes.Stobj, vectors.Vector);
    }

    private void Offset(short argument, int by)
    {
        il.Emit(OpCodes.Ldarg, argument);
        il.Emit(OpCodes.Ldc_I4, by);
        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.Add);
    }

    /// <summary>The address of the present row in a column of a table.</summary>
    private void Cell(short table, int column)
    {
        il.Emit(OpCodes.Ldarg, table);
        foreach (short index in (ReadOnlySpan<short>)[Stride, Row])
        {
            il.Emit(OpCodes.Ldarg, index);
            il.Emit(OpCodes.Ldc_I4, (index == Stride ? column : 1) * sizeof(double));
            il.Emit(OpCodes.Conv_I);
            il.Emit(OpCodes.Mul);
            il.Emit(OpCodes.Add);
        }
    }
}
