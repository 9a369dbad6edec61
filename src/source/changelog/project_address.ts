import { DocumentError } from "../../document/document.ts";
import { AnnotagError, attempt, causedBy } from "../../errors.ts";
import { loadAddressReader } from "../../manifest/lazy.ts";
import type { Project } from "../../release/project.ts";
import { remoteAddress } from "../../release/remote_address.ts";
import { shared } from "../../release/shared.ts";
import { isOnPublicForge, namesHost } from "../../render/forge/address.ts";
import { decode } from "../../text/decode.ts";

/** Where the project is hosted: by its remote, or where that names no host, by a manifest. */
export async function projectAddress(project: Project): Promise<string | undefined> {
  const remote = await remoteAddress(project);
  return remote && namesHost(remote) ? remote : shared(project, manifestAddress);
}

async function manifestAddress({ files }: Project): Promise<string | undefined> {
  const { ADDRESS_FILES, addressesIn } = await loadAddressReader();
  // A manifest that cannot be read costs the links, and not the changelog.
  const unreadable = causedBy(DocumentError, AnnotagError);
  const contents = await attempt(() => files.read(ADDRESS_FILES), unreadable) ?? [];
  const found = contents.flatMap((bytes, at) =>
    bytes && attempt(() => addressesIn(ADDRESS_FILES[at], decode(bytes).text), unreadable) || []
  );
  return found.flatMap(({ stated }) => stated).find(namesHost) ??
    found.flatMap(({ possible }) => possible).find(isOnPublicForge);
}
