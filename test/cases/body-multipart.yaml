title: multipart parts are read as numbers, repeated values, JSON objects and files as the schema says
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /scans:
      post:
        operationId: uploadScan
        requestBody:
          required: true
          content:
            multipart/form-data:
              schema:
                type: object
                required: [page]
                properties:
                  page: { type: string, format: binary }
                  dpi: { type: integer }
                  tags: { type: array, items: { type: string } }
                  meta: { type: object, required: [rev], properties: { rev: { type: integer } } }
        responses:
          "204": { description: Done }
requests:
  - method: POST
    url: /scans
    headers: { content-type: "multipart/form-data; boundary=cut" }
    body: "--cut\r\nContent-Disposition: form-data; name=\"page\"; filename=\"p.bin\"\r\nContent-Type: application/octet-stream\r\n\r\nabc\r\n--cut\r\nContent-Disposition: form-data; name=\"dpi\"\r\n\r\n300\r\n--cut\r\nContent-Disposition: form-data; name=\"tags\"\r\n\r\na\r\n--cut\r\nContent-Disposition: form-data; name=\"tags\"\r\n\r\nb\r\n--cut\r\nContent-Disposition: form-data; name=\"meta\"\r\nContent-Type: application/json\r\n\r\n{\"rev\":2}\r\n--cut--\r\n"
    operation: uploadScan
    receives: { body: { dpi: 300, tags: [a, b], meta: { rev: 2 } } }
  - method: POST
    url: /scans
    headers: { content-type: 'multipart/form-data; boundary="cut"' }
    body: "--cut\r\nContent-Disposition: form-data; name=\"page\"; filename=\"p.bin\"\r\nContent-Type: application/octet-stream\r\n\r\nabc\r\n--cut\r\nContent-Disposition: form-data; name=\"tags\"\r\n\r\na\r\n--cut--\r\n"
    operation: uploadScan
    receives: { body: { tags: [a] } }
  - method: POST
    url: /scans
    headers: { content-type: "multipart/form-data; boundary=cut" }
    body: "--cut\r\nContent-Disposition: form-data; name=\"page\"; filename=\"p.bin\"\r\nContent-Type: application/octet-stream\r\n\r\nabc\r\n--cut\r\nContent-Disposition: form-data; name=\"meta\"\r\nContent-Type: application/json\r\n\r\n{}\r\n--cut--\r\n"
    status: 400
  - method: POST
    url: /scans
    headers: { content-type: "multipart/form-data; boundary=cut" }
    body: "--cut\r\nContent-Disposition: form-data; name=\"dpi\"\r\n\r\n300\r\n--cut--\r\n"
    status: 400
