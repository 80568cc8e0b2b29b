using IncreasedLimits.Cli;

return Tool.Run(args, new Terminal(Console.Out, Console.Error, showsProgress: !Console.IsErrorRedirected));
