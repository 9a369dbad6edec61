import { DocumentError } from "../../document/document.ts";
import { AnnotagError } from "../../errors.ts";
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
  const contents = await files.read(ADDRESS_FILES).catch(passOver) ?? [];
  const found = contents.flatMap((bytes, index) => {
    try {
      return bytes ? addressesIn(ADDRESS_FILES[index], decode(bytes).text) : [];
    } catch (error) {
      return passOver(error) ?? [];
    }
  });
  return found.flatMap(({ stated }) => stated).find(namesHost) ??
    found.flatMap(({ possible }) => possible).find(isOnPublicForge);
}

// A manifest that cannot be read costs the links, and not the changelog.
function passOver(error: unknown): undefined {
  if (error instanceof DocumentError || error instanceof AnnotagError) return undefined;
  throw error;
}
