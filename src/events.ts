/** Espruino gives every object these. Handlers run later, from the event loop. */
export interface Emitter<Events> {
  on<Name extends keyof Events>(name: Name, handler: (value: Events[Name]) => void): void;
  removeListener<Name extends keyof Events>(
    name: Name,
    handler: (value: Events[Name]) => void,
  ): void;
  emit(name: string, value?: unknown): void;
}
