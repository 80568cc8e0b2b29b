using System.Reflection;
using System.Runtime.CompilerServices;
using IncreasedLimits.Factors;

namespace IncreasedLimits.Tests.Robustness;

/// <summary>A place for a value in a call: the receiver, or a parameter.</summary>
internal sealed record Slot(string Name, Type Type, bool IsReceiver = false);

/// <summary>A public constructor, method, getter or init accessor, found by reflection.</summary>
internal sealed class PublicMember
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Assembly[] Libraries = [typeof(Severity).Assembly, typeof(FactorTable).Assembly];

    private readonly MethodBase method;

    private PublicMember(MethodBase method)
    {
        this.method = method;
        Owner = method.DeclaringType!;
        IsGetter = method.Name.StartsWith("get_", StringComparison.Ordinal);
        IsInit = method.Name.StartsWith("set_", StringComparison.Ordinal);
        Name = IsGetter || IsInit ? method.Name[4..] : method.IsConstructor ? "new" : method.Name;
        HasReceiver = !method.IsStatic && !method.IsConstructor;
        Slot[] parameters = [.. method.GetParameters().Select(
            parameter => new Slot(IsInit ? Name : parameter.Name!, Boxable(parameter.ParameterType)))];
        Slots = HasReceiver ? [new("this", Owner, IsReceiver: true), .. parameters] : parameters;
        Signature = $"{Owner.Name}.{Name}({string.Join(", ", parameters.Select(slot => $"{slot.Type.Name} {slot.Name}"))})";
    }

    private delegate void SpanMethod(ReadOnlySpan<double> limits, Span<double> destination);

    public static IReadOnlyList<PublicMember> All { get; } =
    [
        .. Libraries.SelectMany(library => library.GetExportedTypes())
            .SelectMany(type => type.GetConstructors(Declared).Concat<MethodBase>(type.GetMethods(Declared)))
            .Select(method => new PublicMember(method))
            .OrderBy(member => member.Signature, StringComparer.Ordinal),
    ];

    public Type Owner { get; }

    public string Name { get; }

    public string Signature { get; }

    public bool IsGetter { get; }

    public bool IsInit { get; }

    public bool HasReceiver { get; }

    public IReadOnlyList<Slot> Slots { get; }

    /// <summary>Whether it does arithmetic of its own, and is not a getter, equality or a copy.</summary>
    public bool Computes => Slots.Count > (HasReceiver ? 1 : 0)
        ? Name is not ("Equals" or "op_Equality" or "op_Inequality")
        : HasReceiver && !IsGetter && Name is not ("ToString" or "GetHashCode" or "<Clone>$");

    public static bool IsOurs(Type type) => Libraries.Contains(type.Assembly) && !type.IsEnum && !type.IsArray;

    /// <summary>Whether the caller has set this: a parameter, or a property of the options or of what is initialized.</summary>
    public bool Takes(string? name) => name is not null && Slots.Any(slot => slot.IsReceiver
        ? IsInit && Owner.GetProperty(name) is not null
        : slot.Name == name || (slot.Name == "options" && slot.Type.GetProperty(name) is not null));

    /// <summary>Calls the member. An init accessor gives the changed copy, and a span method what it wrote.</summary>
    public object? Invoke(object?[] values)
    {
        object? receiver = HasReceiver ? values[0] : null;
        object?[] arguments = HasReceiver ? values[1..] : [.. values];
        if (method is ConstructorInfo constructor)
        {
            return constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null);
        }

        if (method.GetParameters().Any(parameter => parameter.ParameterType.IsByRefLike))
        {
            double[] destination = [.. (double[]?)arguments[1] ?? []];
            ((MethodInfo)method).CreateDelegate<SpanMethod>(receiver)((double[]?)arguments[0], destination);
            return destination;
        }

        if (IsInit)
        {
            receiver = Owner.GetMethod("<Clone>$")?.Invoke(receiver, null) ?? RuntimeHelpers.GetObjectValue(receiver);
        }

        // A generator has state, so each call gets its own.
        arguments = [.. arguments.Select(argument => argument is Random ? new Random(1) : argument)];
        object? result = method.Invoke(receiver, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        return IsInit ? receiver : result;
    }

    public override string ToString() => Signature;

    private static Type Boxable(Type type) => type.IsByRefLike ? typeof(double[]) : type.IsByRef ? type.GetElementType()! : type;
}
