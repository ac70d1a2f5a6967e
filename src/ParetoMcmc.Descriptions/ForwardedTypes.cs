using System.Runtime.CompilerServices;

// The formula compiler throws it too, and lies below this assembly.
[assembly: TypeForwardedTo(typeof(ParetoMcmc.Descriptions.InputException))]
