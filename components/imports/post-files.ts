type Reply<Body> = { ok: true; body: Body } | { ok: false; error: string };

const NO_ANSWER =
  "The files did not get through. Check your connection. If you have edited one, choose it again.";

/** Posts a form with files. Unlike `fetch`, this can tell how much has been sent, from 0 to 1. */
export function postFiles<Body>(
  url: string,
  form: FormData,
  onProgress?: (share: number) => void,
): Promise<Reply<Body>> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open("POST", url);
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / (total || 1));
    request.onloadend = () => {
      const { status, response } = request;
      const refusal =
        status === 413
          ? "The server in front of Tiermatch refuses uploads this large."
          : response?.error;
      resolve(
        status === 200 ? { ok: true, body: response } : { ok: false, error: refusal ?? NO_ANSWER },
      );
    };
    request.send(form);
  });
}
