// The open files, what each is used as, and how more are dropped in.
import { all, byId, fill, input, make } from "./dom.js";

/** @typedef {"scan" | "measurement" | "beam" | "not used"} Role */

/** @type {Role[]} */
const ROLES = ["scan", "measurement", "beam", "not used"];

export class Files {
  /** @param {string[]} names @param {string[]} given the scan and then the measurements @param {() => void} onChange */
  constructor(names, given, onChange) {
    this.onChange = onChange;
    /** @type {Map<string, Role>} */
    this.roles = new Map(
      names.map((name) => [name, name === given[0] ? "scan" : given.includes(name) ? "measurement" : "not used"]),
    );
    this.listen(byId("first-scan"), "scan");
    this.listen(byId("open-scan"), "scan");
    this.listen(byId("open-measured"), "measurement");
    this.listen(byId("open-beams"), "beam");
    document.ondragover = (event) => {
      event.preventDefault();
      document.body.classList.add("dragging");
    };
    document.ondragleave = (event) => document.body.classList.toggle("dragging", event.relatedTarget !== null);
    document.ondrop = (event) => this.drop(event, this.as("scan").length ? "measurement" : "scan");
  }

  /** Lets a button choose files, and take dropped ones. @param {HTMLElement} target @param {Role} role */
  listen(target, role) {
    const chooser = input("chooser");
    target.ondrop = (event) => this.drop(event, role);
    target.onclick = () => {
      chooser.value = "";
      chooser.onchange = () => this.add([...(chooser.files ?? [])], role);
      chooser.click();
    };
  }

  /** @param {DragEvent} event @param {Role} role */
  drop(event, role) {
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.remove("dragging");
    this.add([...(event.dataTransfer?.files ?? [])], role);
  }

  /** Uploads some files. Only the first can be the scan. @param {File[]} files @param {Role} role */
  async add(files, role) {
    byId("upload-error").textContent = "";
    try {
      for (const [i, file] of files.entries()) {
        const name = await upload(file);
        // A copy of the scan that is dropped by mistake does not take the scan away.
        if (role === "scan" || this.roles.get(name) !== "scan")
          this.use(name, i && role === "scan" ? "measurement" : role);
      }
    } catch (failure) {
      byId("upload-error").textContent = /** @type {Error} */ (failure).message;
    }
    byId("upload").hidden = true;
  }

  /** @param {string} name @param {Role} role */
  use(name, role) {
    for (const other of role === "scan" ? this.as("scan") : []) this.roles.set(other, "not used");
    this.roles.set(name, role);
    this.onChange();
  }

  /** The files in a role. @param {Role} role */
  as(role) {
    return [...this.roles.keys()].filter((name) => this.roles.get(name) === role);
  }

  /** @param {(name: string) => boolean} inSetting whether a setting names a file, which then has no other role */
  draw(inSetting) {
    for (const name of this.as("measurement").filter(inSetting)) this.roles.set(name, "not used");
    const names = [...this.roles.keys()];
    fill(byId("files"), names, () =>
      names.map((name) => {
        const list = make("select", { ariaLabel: `Use ${name} as` }, ...ROLES.map((role) => new Option(role, role)));
        list.onchange = () => this.use(name, ROLES[list.selectedIndex]);
        return make("li", {}, make("span", { title: name }, name.replace(/.*[/\\](?=.)/, "")), list);
      }),
    );
    byId("files")
      .querySelectorAll("select")
      .forEach((list, i) => {
        list.value = this.roles.get(names[i]) ?? "";
        list.options[ROLES.length - 1].text = inSetting(names[i]) ? "in a setting" : "not used";
      });
  }
}

/** Sends a file with a progress bar, and gives the name that the server has for it. @param {File} file @returns {Promise<string>} */
function upload(file) {
  const [bar, cancel] = all("#upload > *");
  byId("upload").hidden = false;
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    const lost = `${file.name} could not be sent. It must be one file of up to 2 GB, and Nearzone must be running. Zip a folder first.`;
    request.upload.onprogress = ({ loaded, total }) => bar.setAttribute("value", String(loaded / total));
    request.onload = () =>
      request.status === 200 ? resolve(request.responseText) : reject(new Error(request.responseText));
    request.onerror = () => reject(new Error(lost));
    request.onabort = () => reject(new Error("The upload was cancelled."));
    cancel.onclick = () => request.abort();
    request.open("POST", `upload?name=${encodeURIComponent(file.name)}`);
    request.send(file);
  });
}
