import { commands, type Command, type Disposable } from 'vscode';

const MOST_COMMANDS = 500;

/**
 * VS Code frees the arguments of a code action's command whenever it asks for actions anew, even under an open menu
 * (microsoft/vscode issue 331834). So each call gets a command of its own, which needs none.
 */
export class LastingCommands implements Disposable {
  /** The least recently offered first. */
  private readonly registered = new Map<string, { readonly id: string; readonly registration: Disposable }>();
  private serial = 0;

  withoutArguments({ title, command, arguments: given = [] }: Command): Command {
    const call = JSON.stringify([command, given]);
    const entry = this.registered.get(call) ?? this.register(command, given);
    this.registered.delete(call);
    this.registered.set(call, entry);
    for (const [oldest, { registration }] of this.registered) {
      if (this.registered.size <= MOST_COMMANDS) break;
      registration.dispose();
      this.registered.delete(oldest);
    }
    return { title, command: entry.id };
  }

  dispose(): void {
    for (const { registration } of this.registered.values()) registration.dispose();
  }

  private register(command: string, given: readonly unknown[]): { id: string; registration: Disposable } {
    // The underscore keeps it out of the lists of commands.
    const id = `_${command}.${++this.serial}`;
    return { id, registration: commands.registerCommand(id, () => commands.executeCommand(command, ...given)) };
  }
}
