import { Singleton } from "heddle";

export interface Log {
  write(line: string): void;
}

@Singleton
export class ConsoleLog implements Log {
  write(line: string): void {
    console.log(line);
  }
}
