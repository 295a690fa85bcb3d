import { createContainer } from "heddle";

await createContainer({ closeOnSignals: true });
