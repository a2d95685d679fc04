import { kept } from '../../text/memo';
import type { Gap } from '../definition';
import { isManifest } from '../members';
import { ancestry, folderOf, isWithin, joinPath, nameOf } from '../paths';
import type { ProjectFiles } from '../project-files';
import type { SourceModule } from '../target';
import { manifestInForce } from './manifest-versions';
import { readPackage, type PackageTarget, type SwiftPackage } from './package-manifest';

const NO_TARGETS = 'it builds its targets with code that cannot be followed, and has no Sources folder';

export interface ProductRequest {
  readonly name: string;
  /** The packages that the requester refers to. */
  readonly packageFolders: readonly string[];
  /** Where to look outwards from if none of those has it, as Xcode also finds packages through a workspace or a folder. */
  readonly searchFrom?: string;
}

export interface PackageModule {
  readonly module: SourceModule;
  readonly owner: SwiftPackage;
  readonly gaps: readonly Gap[];
}

/** The workspace's Swift packages. A manifest is parsed only once something may link one of its products. */
export class LocalPackages {
  private readonly packages = new Map<string, SwiftPackage>();
  private readonly manifests: readonly string[];

  constructor(private readonly files: ProjectFiles) {
    this.manifests = files.named('Package.swift').filter((file) => isManifest(files, file));
  }

  at(file: string): SwiftPackage {
    return kept(this.packages, file, () => readPackage(this.files, file));
  }

  /** The modules of the products, and of all that those depend on. */
  modulesOf(requests: readonly ProductRequest[]): PackageModule[] {
    const reached = new Map<PackageTarget, SwiftPackage>();
    const reach = (owner: SwiftPackage, names: Iterable<string>): void => {
      for (const name of names) {
        const target = owner.targets.get(name);
        if (target && !reached.has(target)) reached.set(target, owner);
      }
    };
    const request = (product: ProductRequest): void => {
      for (const owner of this.providersOf(product)) {
        if (owner.manifest && owner.targets.size === 0 && !owner.products)
          this.files.skip({ file: owner.manifest.file, reason: NO_TARGETS });
        reach(
          owner,
          owner.products?.get(product.name) ??
            (owner.targets.has(product.name) ? [product.name] : owner.targets.keys()),
        );
      }
    };

    requests.forEach(request);
    const opened = new Set<SwiftPackage>();
    for (const [{ dependencies }, owner] of reached) {
      for (const name of dependencies ?? []) {
        if (owner.targets.has(name)) reach(owner, [name]);
        else request({ name, packageFolders: owner.packageFolders });
      }
      if (dependencies || opened.has(owner)) continue;
      opened.add(owner);
      for (const other of [owner, ...this.manifestsIn(owner.packageFolders).map((file) => this.at(file))]) {
        reach(other, other.targets.keys());
      }
    }
    return [...reached].map(([{ module, gaps }, owner]) => ({ module, owner, gaps }));
  }

  /** The packages whose folder holds `file`, innermost first. */
  around(file: string): SwiftPackage[] {
    const enclosing = this.manifests.filter((manifest) => isWithin(folderOf(manifest), file));
    return enclosing.sort((a, b) => b.length - a.length).map((manifest) => this.at(manifest));
  }

  private providersOf({ name, packageFolders, searchFrom }: ProductRequest): SwiftPackage[] {
    const referenced = this.manifestsIn(packageFolders);
    const nearby =
      searchFrom === undefined
        ? []
        : [...ancestry(searchFrom), ''].flatMap((folder) => this.manifests.filter((file) => isWithin(folder, file)));
    const candidates = [...new Set([...referenced, ...nearby])].filter((file) => this.mentions(file, name));
    const declaring = candidates.find((file) => this.at(file).products?.has(name));
    if (declaring !== undefined) return [this.at(declaring)];
    // An app that is itself a package depends on its sibling targets, which need be in no product.
    const own = referenced.slice(0, 1).find((file) => candidates.includes(file) && this.at(file).targets.has(name));
    if (own !== undefined) return [this.at(own)];
    const computed = (manifests: readonly string[]): SwiftPackage[] =>
      manifests.map((file) => this.at(file)).filter(({ products }) => !products);
    const byTarget = computed(candidates).find(({ targets }) => targets.has(name));
    return byTarget ? [byTarget] : computed(searchFrom === undefined ? candidates : [...referenced, ...candidates]);
  }

  private mentions(manifest: string, name: string): boolean {
    const folder = folderOf(manifest);
    if (nameOf(folder) === name || this.files.text(manifestInForce(this.files, manifest))?.includes(name)) return true;
    return this.files.swiftWithin(joinPath(folder, `Sources/${name}`)).length > 0;
  }

  private manifestsIn(folders: readonly string[]): string[] {
    return folders.flatMap((folder) => this.files.find(joinPath(folder, 'Package.swift')) ?? []);
  }
}
